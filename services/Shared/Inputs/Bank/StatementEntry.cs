using Billing.Inputs.Xml;

namespace Billing.Inputs.Bank;

/// <summary>One booked <c>Ntry</c> in EUR, whose details are gathered as they stream past.</summary>
internal sealed class StatementEntry(BankCodes codes)
{
    private const string ChargesText = "charges booked with an entry of several transactions";

    private readonly List<BankTransaction> _details = [];
    private readonly List<string?> _batches = [];

    /// <summary>It also counts the details that could not be read, and were set aside.</summary>
    private int _detailsListed;

    private bool _isBatchOfMany;

    public void AddDetail(Element detail)
    {
        _detailsListed++;
        _details.Add(BankTransaction.Read(detail, codes));
    }

    public void AddBatch(Element batch)
    {
        _batches.Add(TransactionFields.ReadBatchId(batch));
        if (batch.TextAt("NbOfTxs") is not (null or "1"))
        {
            _isBatchOfMany = true;
        }
    }

    /// <summary>
    /// The entry's transactions, each with a direction and an amount. Only one that stands for the whole entry, and
    /// names no single payment, keeps its batch: so one debit of a batch is never taken for all of it.
    /// </summary>
    /// <param name="element">The <c>Ntry</c>, once it has ended.</param>
    public List<BankTransaction> ToTransactions(Element element)
    {
        var entry = BankTransaction.Read(element, codes) with { Batch = FindOnlyBatch() };
        var amount = entry.Amount ?? throw new RefusalException("Amt is missing");
        if (entry.IsCredit is null)
        {
            throw new RefusalException("CdtDbtInd is missing");
        }

        var transactions = Itemise(entry, amount)
            .ConvertAll(transaction =>
                transaction with
                {
                    IsReversal = transaction.IsReversal || entry.IsReversal,
                    IsTransfer = transaction.IsTransfer || entry.IsTransfer,
                }
            );
        return FindCharges(entry, amount, transactions) is { } charges ? [.. transactions, charges] : transactions;
    }

    /// <summary>What the entry books beyond its parts. Nothing tells that if one of them was set aside.</summary>
    private BankTransaction? FindCharges(BankTransaction entry, decimal amount, List<BankTransaction> parts)
    {
        var beyond = amount - parts.Sum(part => AmountInDirectionOf(entry, part));
        if (beyond == 0 || _details.Count < _detailsListed)
        {
            return null;
        }

        return new BankTransaction(entry.Line)
        {
            IsEntrysCharges = true,
            IsCredit = (beyond > 0) == entry.IsCredit,
            Amount = Math.Abs(beyond),
            EntryAmount = entry.IsCredit == true ? amount : -amount,
            Remittance = ChargesText,
        };
    }

    private string? FindOnlyBatch() => _batches.Distinct().ToList() is [var only] ? only : null;

    private List<BankTransaction> Itemise(BankTransaction entry, decimal amount)
    {
        if (_detailsListed == 0)
        {
            return [entry];
        }

        if (FindDetailForWholeEntry() is { } detail)
        {
            var batch = detail.NamesOnePayment ? null : entry.Batch ?? detail.Batch;
            return [detail.AsWholeEntry(entry) with { Batch = batch }];
        }

        return SplitIntoParts(entry, amount);
    }

    /// <summary>An entry's only detail stands for all of it, unless it is one payment out of a larger batch.</summary>
    private BankTransaction? FindDetailForWholeEntry()
    {
        if (_detailsListed != 1 || _details is not [var only])
        {
            return null;
        }

        return _isBatchOfMany && only.NamesOnePayment ? null : only;
    }

    /// <summary>The parts must come to the entry, give or take its charges, unless one of them was set aside.</summary>
    private List<BankTransaction> SplitIntoParts(BankTransaction entry, decimal amount)
    {
        var parts = _details.ConvertAll(detail =>
            detail with
            {
                IsCredit = detail.IsCredit ?? entry.IsCredit,
                Batch = null,
                EntryAmount = entry.IsCredit == true ? amount : -amount,
            }
        );
        var sum = parts.Sum(part => AmountInDirectionOf(entry, part));
        var gap = Math.Abs(amount - sum);

        var feesAreOnTop = gap > 0 && gap == parts.Sum(part => part.Fee);
        var addsUp = gap == 0 || gap == entry.Fee || feesAreOnTop;
        var someWereSetAside = parts.Count < _detailsListed;
        if (!addsUp && !someWereSetAside)
        {
            throw new RefusalException($"the entry is of {amount} EUR, but its transactions come to {sum}");
        }

        return parts.ConvertAll(part => part with { FeeIsIncluded = part.FeeIsIncluded && !feesAreOnTop });
    }

    /// <summary>Negative for a part that goes against its entry.</summary>
    private static decimal AmountInDirectionOf(BankTransaction entry, BankTransaction part)
    {
        if (part.Amount is not { } amount)
        {
            throw new RefusalException(
                "the entry is set aside: one of its transactions has no amount in EUR",
                part.Line
            );
        }

        return part.IsCredit == entry.IsCredit ? amount : -amount;
    }
}
