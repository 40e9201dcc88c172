using Billing.Inputs.Xml;

namespace Billing.Inputs.Bank;

/// <summary>One booked <c>Ntry</c> in EUR, whose details are gathered as they stream past.</summary>
internal sealed class StatementEntry
{
    private readonly List<BankTransaction> _details = [];
    private readonly List<string?> _batches = [];
    private int _listed;
    private bool _isOfMany;

    public void AddDetail(Element detail)
    {
        _listed++;
        _details.Add(BankTransaction.Of(detail));
    }

    public void AddBatch(Element batch)
    {
        _batches.Add(BankTransaction.BatchIn(batch));
        _isOfMany |= batch.TextAt("NbOfTxs") is not (null or "1");
    }

    /// <summary>
    /// Each has a direction and an amount. Only one that stands for the whole entry, and names no single payment, keeps
    /// its batch: so one debit of a batch is never taken for all of it.
    /// </summary>
    public List<BankTransaction> Transactions(Element element)
    {
        var entry = BankTransaction.Of(element) with
        {
            Batch = _batches.Distinct().ToList() is [var batch] ? batch : null,
        };
        if (entry.Amount is null || entry.IsCredit is null)
        {
            throw new RefusalException($"{(entry.Amount is null ? "Amt" : "CdtDbtInd")} is missing");
        }

        IEnumerable<BankTransaction> transactions = _details switch
        {
            [] when _listed == 0 => [entry],
            [var only] when _listed == 1 && !(_isOfMany && only.EndToEndId is not null) =>
            [
                only.AsWhole(entry) with
                {
                    Batch = only.EndToEndId is null ? entry.Batch ?? only.Batch : null,
                },
            ],
            _ => Parts(entry),
        };
        return
        [
            .. transactions.Select(each =>
                each with
                {
                    Undoes = each.Undoes || entry.Undoes,
                    IsTransfer = each.IsTransfer || entry.IsTransfer,
                }
            ),
        ];
    }

    /// <summary>They must come to the entry, give or take its charges, unless one of them was set aside.</summary>
    private List<BankTransaction> Parts(BankTransaction entry)
    {
        var parts = _details.ConvertAll(part =>
            part.Amount is null
                ? throw new RefusalException(
                    "the entry is set aside: one of its transactions has no amount in EUR",
                    part.Line
                )
                : part with
                {
                    IsCredit = part.IsCredit ?? entry.IsCredit,
                    Batch = null,
                }
        );
        var sum = parts.Sum(part => part.IsCredit == entry.IsCredit ? part.Amount : -part.Amount)!.Value;
        var gap = Math.Abs(entry.Amount!.Value - sum);
        var feesAreOnTop = gap > 0 && gap == parts.Sum(part => part.Fee);
        return parts.Count < _listed || gap == 0 || gap == entry.Fee || feesAreOnTop
            ? parts.ConvertAll(part => part with { FeeIsIncluded = part.FeeIsIncluded && !feesAreOnTop })
            : throw new RefusalException($"the entry is of {entry.Amount} EUR, but its transactions come to {sum}");
    }
}
