using Billing.Inputs;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Plans;
using Billing.Supplies.Extras;
using Billing.Supplies.SupplyContracts;

namespace Billing.UnitTests.Plans;

/// <summary>
/// A customer on <see cref="RoundTariffs"/>, day by day. Each month's reading arrives on the 5th of the next, and the
/// run is on the 10th.
/// </summary>
internal sealed class Story
{
    private decimal _register;
    private LocalDate _read;
    private bool _drawsAfterEnd;

    /// <param name="kwh">Of each month, whole or not.</param>
    /// <param name="history">
    /// Whether the SII says that each month of 2026 used as much, which makes every estimate exact.
    /// </param>
    public Story(
        SupplyOrder order,
        decimal kwh,
        Tariffs? tariffs = null,
        QuoteIssued? quote = null,
        bool history = true
    )
    {
        (Office, Kwh, _read) = (new Office(order, tariffs ?? RoundTariffs.All, quote), kwh, order.Start.PlusDays(-1));
        Today = Office.Today;
        Office.Receive(Flow.Reading(_read.Iso(), "0/0/0"));
        Office.Receive(
            Days("2026-01-01", "2026-12-31")
                .EachMonth()
                .Where(_ => history)
                .Select(month => Flow.Quantity(DayRange.Of(month), $"{kwh.Plain()}/0/0", "SNS"))
        );
    }

    /// <summary>1,200 kWh a year from 1 January 2027, which makes an instalment of 33.</summary>
    public static SupplyOrder RataFissa { get; } =
        Example.Order with
        {
            Offer = "poste-luce",
            Start = Day("2027-01-01"),
            AnnualKwh = 1200,
            Option = PaymentOption.Instalment,
        };

    /// <summary>The middle tier, which is 65.</summary>
    public static SupplyOrder Dodeka { get; } = RataFissa with { Offer = "polis-dodeka", AnnualKwh = 2000 };

    /// <summary>Poste's variable bills. A month of 100 kWh is 30 + 3 of VAT.</summary>
    public static SupplyOrder Variable { get; } = RataFissa with { Option = PaymentOption.Variable };

    /// <summary>It pays by transfer, so it owes a deposit. A month of 100 kWh is 39.83 before VAT.</summary>
    public static SupplyOrder Placet { get; } = Variable with { Offer = "metanosud-placet" };

    /// <summary>A month of 100 kWh is 28.48 + 6.27 of VAT.</summary>
    public static SupplyOrder Garage { get; } =
        Variable with
        {
            Offer = "enostra-pertinenze",
            Use = Use.OtherUse,
            Payment = Payment.DirectDebit,
            Iban = Example.Iban,
        };

    public Office Office { get; }

    public LocalDate Today { get; private set; }

    public decimal Kwh { get; set; }

    public IReadOnlyList<Bill> Bills => Office.Bills;

    public Bill Last => Bills[^1];

    /// <summary>The plan's years as the API shows them.</summary>
    public List<YearView> Years => [.. Office.Ledger.Years.Select(year => YearView.From(year))];

    public IEnumerable<string> States => Years.Select(year => year.State);

    public Forecast? Forecast => Forecast.Calculate(Office.Ledger.Account);

    /// <summary>The one bill of a month. A credit note is no bill.</summary>
    public Bill this[string month] =>
        Assert.Single(Bills, bill => bill.Issued.ToYearMonth() == Month(month) && bill.Kind != BillKind.CreditNote);

    /// <summary>Lives through that day.</summary>
    public Story Until(string day) => Live(day, today => _ = today.Day == 10 ? Office.Run(today) : Office.Retry(today));

    /// <summary>Readings arrive, and nothing runs.</summary>
    public Story DownUntil(string day) => Live(day, _ => { });

    public Story Receive(InputFile file) => After(Office.Receive(file));

    public Story Rectify(string day, decimal register, int sequence = 1) =>
        After(
            Office.Receive(
                Flow.Rectification(day, $"{register.Plain()}/0/0") with
                {
                    Sent = Today,
                    Sequence = sequence,
                }
            )
        );

    public Story SiiSays(decimal? annualKwh = null, decimal? kw = null, Use? use = null) =>
        After(
            Office.SiiData(
                new TermsChange
                {
                    From = Today,
                    AnnualKwh = annualKwh,
                    Kw = kw,
                    Use = use,
                }
            )
        );

    public Story Ends(string lastDay) => After(Office.End(Day(lastDay)));

    /// <summary>The customer stays, so the meter is still read each month.</summary>
    public Story EndsByMistake(string lastDay)
    {
        _drawsAfterEnd = true;
        return Ends(lastDay);
    }

    public Story Began(string firstDay) => Does(registry => registry.CorrectFirstDay(Day(firstDay)));

    public Story Does(Func<ContractRegistry, IReadOnlyList<string>> command) => After(Office.Do(command));

    public Story Changes(TermsChange change) => After(Office.Change(change));

    public Story Adds(OneOffKind kind, decimal amount, bool? taxable = null) =>
        Does(registry => registry.Add(new AddItem(kind, amount, "made up", taxable)));

    public Story Chooses(PlanChoice choice, decimal amount = 0) => Granted(Office.Choose(choice, Today, amount));

    public Story Chooses(PaymentOption option) => Granted(Office.ChangeOption(option, Today));

    public Story TakesBackRequest(int number = 1) => Granted(Office.Ledger.TakeBackRequest(number, Today));

    public string? RefusalOf(PlanChoice choice) => Office.Choose(choice, Today);

    public string? RefusalOf(PaymentOption option) => Office.ChangeOption(option, Today);

    private Story Granted(string? refusal)
    {
        Assert.Null(refusal);
        return After(Office);
    }

    private Story After(Office office)
    {
        office.Retry(Today);
        return this;
    }

    private Story Live(string until, Action<LocalDate> work)
    {
        while (Today < Day(until))
        {
            Today = Today.PlusDays(1);
            var lastDayDrawn = _drawsAfterEnd ? Today : Office.Supply.End ?? Today;
            var measured = LocalDate.Min(Today.PlusDays(-Today.Day), lastDayDrawn);
            if (Today.Day == 5 && measured > _read)
            {
                (_read, _register) = (measured, _register + Kwh);
                Office.Receive(Flow.Reading(_read.Iso(), $"{_register.Plain()}/0/0"));
            }

            work(Today);
        }

        return this;
    }
}
