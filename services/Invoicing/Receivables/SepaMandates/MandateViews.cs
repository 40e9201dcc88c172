using Billing.Invoicing.Accounts;
using Billing.Invoicing.Receivables.DirectDebits;

namespace Billing.Invoicing.Receivables.SepaMandates;

internal enum MandateState
{
    Active,
    Stopped,

    /// <summary>The contract has another reference now, or an IBAN that gives no mandate.</summary>
    Replaced,
}

/// <param name="Problem">Why the supply is on the work list, if it is.</param>
/// <param name="Mandates">Oldest first.</param>
internal sealed record SupplyMandates(
    SupplyId Supply,
    string Customer,
    string? Problem,
    IReadOnlyList<MandateView> Mandates
)
{
    public static SupplyMandates From(Account account) =>
        new(
            account.RequiredSupply.Id,
            account.RequiredCustomer.Name,
            account.MandateKey == Account.MandateNeedsAttention ? DescribeProblem(account) : null,
            [.. account.Mandates.Select(mandate => MandateView.From(mandate, account))]
        );

    private static string DescribeProblem(Account account) =>
        account.WhyMandateIsNoGood()
        ?? account.CurrentMandate switch
        {
            null => DirectDebits.Mandates.NoMandate,
            { InDoubt: true } mandate =>
                $"another mandate has the id {mandate.Reference}, so this one is debited as {mandate.Id}",
            _ => "the account is outside the EEA, so the bank may refuse its debits without a BIC",
        };
}

/// <param name="Holder">The account's.</param>
/// <param name="Address">The holder's, if the office has entered one.</param>
/// <param name="Amending">Its next debit tells the bank that the account has changed.</param>
internal sealed record MandateView(
    string Id,
    MandateState State,
    LocalDate Signed,
    string Iban,
    string Holder,
    string? Bic,
    HolderAddress? Address,
    bool Amending,
    IReadOnlyList<MandateEntry> History
)
{
    public static MandateView From(Mandate mandate, Account account) =>
        new(
            mandate.Id,
            FindState(mandate, account),
            mandate.Signed,
            mandate.Account.Iban,
            mandate.Account.Holder ?? account.RequiredCustomer.Name,
            mandate.Account.Bic,
            mandate.Account.Address,
            mandate.IsAmended,
            mandate.History
        );

    private static MandateState FindState(Mandate mandate, Account account)
    {
        if (mandate.Id != account.CurrentMandate?.Id)
        {
            return MandateState.Replaced;
        }

        return account.CurrentStop is null ? MandateState.Active : MandateState.Stopped;
    }
}
