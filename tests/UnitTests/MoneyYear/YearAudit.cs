using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.Payments;

namespace Billing.UnitTests.MoneyYear;

/// <param name="Customer">Null if it is about the bank's money as a whole.</param>
internal sealed record Finding(string? Customer, string What);

/// <summary>Compares what the system holds at the end of a simulated year with the bank's own books.</summary>
internal sealed class YearAudit(SimulatedYear year)
{
    private readonly List<Movement> _movements = [.. year.Office.Records.All<Movement>()];
    private readonly List<PaymentRecord> _payments = [.. year.Office.Records.All<PaymentRecord>()];

    public List<Finding> ListFindings() =>
        [.. year.Payers.SelectMany(CheckBalance), .. CheckDebits(), .. year.WronglyChased, .. CheckBanksMoney()];

    public IEnumerable<MoneyHappening> ListReached()
    {
        HashSet<MoneyHappening> reached = [.. year.Diary.Reached];
        if (_movements.Exists(movement => movement.LastMark is { Status: MovementStatus.Duplicate, ByOffice: false }))
        {
            reached.Add(MoneyHappening.DuplicateFound);
        }

        if (_payments.Exists(payment => payment.Status == PaymentStatus.Merged))
        {
            reached.Add(MoneyHappening.TwinsJoined);
        }

        return reached;
    }

    /// <summary>What happened to a customer day by day, and then the payments that the system has for them.</summary>
    public IEnumerable<string> TellStory(string customer)
    {
        var supplies = year.Payers.Single(payer => payer.Name == customer).Supplies;
        var payments = _payments
            .Where(payment => supplies.Contains(payment.MatchedSupply()))
            .Select(payment =>
                $"{payment.On.Iso()}  {payment.Amount} for {payment.NamedDebt}, {payment.Status}: "
                + $"{payment.Remittance ?? payment.Debit} {payment.Note}"
            );
        return [.. year.Diary.ListStory(customer), "", "The system's payments", .. payments];
    }

    private IEnumerable<Finding> CheckBalance(Payer payer)
    {
        var balance = payer.Supplies.Sum(year.Office.BalanceOf);
        var inBooks = year.Books.CalculateBalance(payer.Name);
        if (balance != inBooks)
        {
            yield return new(payer.Name, $"has a balance of {balance}, and {inBooks} in the bank's books");
        }
    }

    private IEnumerable<Finding> CheckDebits()
    {
        var debited = year.Books.Postings.Where(posting => posting.IsByDebit).ToLookup(posting => posting.Bill);
        return year
            .Payers.SelectMany(payer => payer.Bills)
            .Where(bill => debited[bill.Number].Sum(posting => posting.Amount) > bill.Due)
            .Select(bill => new Finding(bill.Customer.Name, $"was debited twice for {bill.Number}"));
    }

    /// <summary>The customers' money is allocated, the strangers' waits, and fees and wages are set aside.</summary>
    private IEnumerable<Finding> CheckBanksMoney()
    {
        var entries = year.Account.Entries;
        var customers = entries.SelectMany(entry => entry.Postings).Sum(posting => posting.Amount);
        var strangers = entries.Where(entry => entry is { IsIn: true, Postings: [] }).Sum(entry => entry.Amount);
        var feesAndWages = entries.Sum(entry => entry.Amount) - customers - strangers;
        var views = _movements.ConvertAll(MovementView.From);
        return
        [
            .. Compare("allocated", views.Sum(view => view.Allocated), customers),
            .. Compare("waiting", views.Sum(view => view.Waiting), strangers),
            .. Compare("set aside", views.Sum(view => view.SetAside), feesAndWages),
            .. views
                .Where(view =>
                    view.Status == MovementStatus.Waiting
                    && view.Remittance?.Contains(SimulatedYear.StrangersText, StringComparison.Ordinal) != true
                )
                .Select(view => new Finding(
                    null,
                    $"{view.Amount} of {view.On.Iso()} still waits: {view.Remittance}: {view.Note}"
                )),
        ];
    }

    private static IEnumerable<Finding> Compare(string state, decimal inSystem, decimal inBooks) =>
        inSystem == inBooks ? [] : [new Finding(null, $"{inSystem} is {state}, where the bank's books give {inBooks}")];
}
