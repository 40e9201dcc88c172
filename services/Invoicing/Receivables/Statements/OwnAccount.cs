using Billing.Inputs;

namespace Billing.Invoicing.Receivables.Statements;

/// <summary>Tells the company's account from others in a bank's file.</summary>
/// <param name="Iban">Null while the company has none. Any account then counts as its own.</param>
internal sealed record OwnAccount(string? Iban)
{
    private const int ShortestAccountNumber = 5;

    public static string DescribeOther(string account) => $"the account {account} is not the company's";

    public bool Is(string account) => Iban is null || account == Iban;

    /// <summary>Gives the IBAN wherever a file has only its end, as MT940 and older CBI files may.</summary>
    public BankContent SpellOut(BankContent content)
    {
        var shortForms = ListAccounts(content).Where(IsShortForm).ToHashSet();
        if (Iban is not { } iban || shortForms.Count == 0)
        {
            return content;
        }

        return content with
        {
            Movements = [.. content.Movements.Select(InMovement)],
            Charges = [.. content.Charges.Select(InMovement)],
            Statements = [.. content.Statements.Select(InStatement)],
        };

        Row<BankMovement> InMovement(Row<BankMovement> row) =>
            row.Value.Booking is { Account: { } account } booking && shortForms.Contains(account)
                ? new(row.Line, row.Value with { Booking = booking with { Account = iban } })
                : row;

        Row<BankStatement> InStatement(Row<BankStatement> row) =>
            shortForms.Contains(row.Value.Account) ? new(row.Line, row.Value with { Account = iban }) : row;
    }

    public IEnumerable<string> ListOthers(BankContent content) => ListAccounts(content).Where(account => !Is(account));

    private static IEnumerable<string> ListAccounts(BankContent content)
    {
        var ofMovements = content.Movements.Select(row => row.Value.Booking?.Account).OfType<string>();
        return ofMovements.Union(content.Statements.Select(row => row.Value.Account));
    }

    private bool IsShortForm(string account)
    {
        var number = TypedCodes.Compact(account.Split('/')[^1]);
        var isItsEnd = Iban?.EndsWith(number, StringComparison.Ordinal) == true;
        return account != Iban && number.Length >= ShortestAccountNumber && isItsEnd;
    }
}
