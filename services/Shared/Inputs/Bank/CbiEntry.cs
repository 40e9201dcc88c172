using System.Text;
using static Billing.Inputs.Bank.FixedFields;

namespace Billing.Inputs.Bank;

/// <summary>A movement's record 62, and the records 63 that describe it.</summary>
internal sealed class CbiEntry(CbiRecord movement)
{
    private const int MostDetails = 100;

    private readonly List<CbiRecord> _details = [];

    public int Line => movement.Line;

    public void AddDetail(CbiRecord detail)
    {
        var isItsOwn = detail[4, 13] == movement[4, 13];
        if (!isItsOwn || _details.Count >= MostDetails)
        {
            throw new RefusalException(CbiStatementReader.DescribeMisplaced(detail));
        }

        _details.Add(detail);
    }

    public EntryPlace ToPlace(StatementHeading statement)
    {
        var day = ParseDayFirst(movement[20, 25]);
        return new EntryPlace(BankFormat.CbiRh, statement.Account, $"{statement.Line}", day, ReadReference());
    }

    public BankTransaction ToTransaction(BankCodes codes)
    {
        var meaning = codes.FindMeaning(movement[42, 43]);
        var endToEndId = ToReference(ReadDetail("ID1", 52, 86));
        var payerIban = ReadDetail("YY2", 67, 100).Trim();
        return new BankTransaction(Line)
        {
            Reference = ReadReference(),
            IsCredit = ParseIsCredit(movement[26, 26]),
            Amount = ParseAmount(movement[27, 41]),
            IsTransfer = meaning == BankCodeMeaning.Transfer,
            IsReversal = meaning == BankCodeMeaning.Return,
            EndToEndId = endToEndId,
            Batch = endToEndId is null ? ToReference(ReadDetail("ID1", 17, 51)) : null,
            PayerName = ToText(ReadDetail("YYY", 41, 80)) ?? ToText(ReadDetail("ZZ2", 17, 120)),
            PayerIban = Identifiers.IsIban(payerIban) ? payerIban : null,
            Remittance = ToText(ReadDetail("RI1", 17, 120) + ReadDetail("RI2", 17, 120)) ?? ReadFreeText(),
            BanksWords = BankTransaction.ListTexts(ReadFreeText(), ToText(movement.From(87))),
        };
    }

    private string? ReadReference() => ToReference(movement[62, 77]);

    /// <param name="flag">What columns 14 to 16 have on a record of fixed fields.</param>
    private string ReadDetail(string flag, int first, int last) =>
        _details.Find(detail => detail[14, 16] == flag)?[first, last] ?? "";

    /// <summary>A full record goes on in the next, even in the middle of a word.</summary>
    private string? ReadFreeText()
    {
        var text = new StringBuilder();
        foreach (var detail in _details)
        {
            text.Append(
                detail[14, 16] switch
                {
                    "YYY" or "YY2" or "ID1" or "RI1" or "RI2" or "ZZ1" or "ZZ2" => "",
                    "KKK" or "ZZ3" => $" {detail.From(17)} ",
                    _ => detail.From(14),
                }
            );
        }

        return ToText(text.ToString());
    }
}
