using Billing.Invoicing.Accounts;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Invoicing.Receivables.Refunds;
using Billing.Invoicing.Receivables.SepaMandates;
using Billing.Invoicing.Receivables.TransferFiles;
using Billing.Invoicing.Reports.Verifying;

namespace Billing.UnitTests.Support;

// Its mandates, and the files that it makes for the bank.
internal sealed partial class MoneyOffice
{
    public DebitFileActions DebitFiles => new(Records);

    public TransferFileActions TransferFiles => new(Records);

    /// <summary>Every debit that has gone into a file, in that order.</summary>
    public List<DebitOrder> Orders { get; } = [];

    /// <summary>What is left out keeps its value.</summary>
    public void ChangeBankDetails(SupplyId supply, string? iban = null, string? mandate = null)
    {
        var account = AccountOf(supply);
        var customer = account.RequiredCustomer;
        var changed = customer with { Iban = iban ?? customer.Iban, Mandate = mandate ?? customer.Mandate };
        Records.Put(account with { Customer = changed });
        FollowContract(supply);
    }

    /// <summary>Records any mandate that the account's contract gives, as signed today.</summary>
    public void FollowContract(SupplyId supply)
    {
        var tracked = new TrackedAccount(AccountOf(supply), []);
        var claimId = MandateClaim.ToId(tracked.Account.RequiredCustomer.Mandate);
        var claims = Records.All<MandateClaim>().Where(claim => claim.Id == claimId);
        var register = new MandateRegister(
            claims.ToDictionary(claim => claim.Id, claim => Records.Get<Account>(claim.Supply))
        );
        register.Follow(tracked, signed: Today, Today);
        Records.Put(tracked.Account);
        foreach (var claim in register.NewClaims)
        {
            Records.Put(claim);
        }
    }

    /// <returns>Why it is refused, or null.</returns>
    public string? ActOnMandate(SupplyId supply, Func<MandateActions, string?> action)
    {
        var tracked = new TrackedAccount(AccountOf(supply), []);
        var refusal = action(new MandateActions(tracked, Today));
        Records.Put(tracked.Account);
        return refusal;
    }

    /// <param name="number">That of the first new file. Left out, it is the next.</param>
    /// <returns>None if it is refused.</returns>
    public async Task<List<DebitFile>> MakeAgain(string id, int? number = null)
    {
        var filesMade = number - 1 ?? Records.All<DebitFile>().Count();
        var result = await DebitFiles.MakeAgain(id, "made up", leadDays: 2, filesMade);
        return result.Value is { } selection ? StoreFiles(selection) : [];
    }

    /// <summary>Puts all that is owed into one file, or else the refunds that are named.</summary>
    /// <returns>Null if nothing can be paid.</returns>
    public TransferFile? MakeTransferFile(params string[] named)
    {
        var owed = Records.All<Refund>().Where(refund => refund.IsFree);
        var candidates = owed.Where(refund => named.Length == 0 || named.Contains(refund.Id)).ToList();
        var ledger = Records.Open([.. candidates.Select(refund => refund.SupplyKey).Distinct()]);
        var id = TransferFile.BuildId(Today, Records.All<TransferFile>().Count() + 1);
        var file = new TransferSelection(ledger, id, named).Choose(candidates, TransferFormat.Pain001);
        Records.Save(ledger);
        if (file is not null)
        {
            Records.Put(file);
        }

        return file;
    }

    private List<DebitFile> StoreFiles(DebitSelection selection)
    {
        Orders.AddRange(selection.Orders);
        List<DebitFile> files = [];
        foreach (var day in selection.Orders.GroupBy(order => order.Day))
        {
            List<string> debits = [.. day.Select(order => order.EndToEndId)];
            var total = day.Sum(order => order.Amount);
            files.Add(new DebitFile(selection.FileIds[day.Key], DebitFormat.Cbi, Today, day.Key, total, debits, ""));
            Records.Put(files[^1]);
        }

        return files;
    }

    private void AssertTransfersSound()
    {
        var problems = Records
            .All<TransferFile>()
            .SelectMany(
                file => file.Transfers,
                (file, transfer) => BankOrderChecks.FindProblem(file, transfer, Records.Get<Refund>(transfer.Refund))
            );
        Assert.Empty(problems.OfType<string>());
    }
}
