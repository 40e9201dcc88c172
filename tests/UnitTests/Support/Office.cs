using Billing.Inputs;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Plans;
using Billing.MeterReading.Intake;
using Billing.Pricing.Quotes;
using Billing.Rating.Months;
using Billing.Supplies.SupplyContracts;

namespace Billing.UnitTests.Support;

/// <summary>
/// One supply through the services' own decisions, from files to bills, with calls in place of the broker and the
/// database.
/// </summary>
internal sealed class Office
{
    private readonly ContractRegistry _registry;
    private readonly MeteredPoint _point;
    private readonly Dictionary<YearMonth, MonthState> _months = [];
    private readonly int _holder;
    private int _told;

    // An outlook that a bill cannot do without is priced again when the tariffs change.
    private MeasuredOutlook? _openOutlook;

    /// <summary>The contract is entered on its day of signing, or else of activation.</summary>
    /// <param name="point">For a POD that has had another supply.</param>
    public Office(SupplyOrder order, Tariffs? tariffs = null, QuoteIssued? quote = null, MeteredPoint? point = null)
        : this(ContractRegistry.With(order, tariffs, quote), point ?? new(order.Pod), order.SignedOn ?? order.Start) { }

    /// <summary>For the contract that was signed last.</summary>
    private Office(ContractRegistry registry, MeteredPoint point, LocalDate today)
    {
        _registry = registry;
        _point = point;
        _holder = registry.Supplies.Count - 1;
        Today = today;
        Ledger = new InMemoryAccount(registry.Tariffs);
        Announce();
    }

    public InMemoryAccount Ledger { get; }

    public Tariffs Tariffs => _registry.Tariffs;

    /// <summary>The latest day on which anything was done.</summary>
    public LocalDate Today { get; private set; }

    public Supply Supply => Ledger.Account.RequiredSupply;

    public IReadOnlyList<OneOff> Items => _registry.MessageOf(_holder).Items;

    public IReadOnlyList<Bill> Bills => Ledger.Bills;

    public IReadOnlyList<string> WaitsFor => Ledger.Hold?.WaitsFor ?? [];

    public List<Line> LinesOf(Bill bill) => Ledger.LinesOf(bill);

    public Office Receive(params IEnumerable<Flow> flows) =>
        flows.Aggregate(this, (office, flow) => office.Receive(flow.ToFile()));

    public Office Receive(InputFile file)
    {
        var content = file.Read();
        if (content is MeterContent data)
        {
            _point.Receive(data, file.ComputeId());
            return Rate();
        }

        Ledger.Note(_registry.Tariffs = Tariffs.With(content));
        if (_openOutlook is not null)
        {
            Price(_openOutlook);
        }

        return Rate(content is MonthlyPunContent pun ? pun.Months.Select(row => row.Value.Month) : _months.Keys);
    }

    /// <summary>Tells the contract of the technical data that a file has for its POD.</summary>
    public Office HearTechnicalData(InputFile file)
    {
        var rows = (file.Read() as MeterContent)?.Technical ?? [];
        foreach (var row in rows.Where(row => row.Value.Pod == Supply.Id.Pod))
        {
            _registry.Hear(row.Value, $"files/{file.ComputeId()}");
            Announce();
        }

        return this;
    }

    public Office SelfReading(LocalDate day, Registers registers)
    {
        _point.Type(
            new TypedReading
            {
                Day = day,
                Active = registers.Active,
                Total = registers.Total,
            },
            day
        );
        return Rate();
    }

    public Office Change(TermsChange change) => Do(registry => registry.Change(change));

    public Office SiiData(TermsChange change) => Do(registry => registry.SiiData(change));

    public Office End(LocalDate lastDay) => Do(registry => registry.End(lastDay));

    /// <summary>Fails the test if the command is refused.</summary>
    public Office Do(Func<ContractRegistry, IReadOnlyList<string>> command)
    {
        Assert.Empty(Try(command));
        return this;
    }

    /// <returns>The reasons to refuse the command.</returns>
    public IReadOnlyList<string> Try(Func<ContractRegistry, IReadOnlyList<string>> command)
    {
        var refusals = command(_registry.On(Today));
        Announce();
        return refusals;
    }

    /// <returns>Why it is refused, or null.</returns>
    public string? Choose(PlanChoice choice, LocalDate today, decimal amount = 0) =>
        Ledger.Choose(choice, amount, Today = today);

    /// <returns>Why it is refused, or null.</returns>
    public string? ChangeOption(PaymentOption option, LocalDate today) => Ledger.ChangeOption(option, Today = today);

    /// <summary>The monthly run. What is not measured is estimated.</summary>
    public Office Run(LocalDate today)
    {
        Ledger.FireDeadlines(today);
        Ledger.Run(today);
        return Retry(today);
    }

    /// <summary>
    /// Fires the deadlines that are due, and issues the held bills whose inputs have arrived. One that is held for
    /// review is released.
    /// </summary>
    public Office Retry(LocalDate today)
    {
        Ledger.FireDeadlines(Today = today);
        for (var pass = 0; Answer().Account.Retry; pass++)
        {
            Assert.True(pass < 200, "The run never finishes.");
            Ledger.Retry(today);
        }

        return this;
    }

    /// <summary>Signs another supply on the same POD. Its office shares this one's contracts and meter.</summary>
    public Office SignNextHolder(SupplyOrder order)
    {
        Do(registry => registry.Start(order));
        return new Office(_registry, _point, Today);
    }

    /// <summary>Tells the other services of the contract as it now is.</summary>
    public void Announce()
    {
        var message = _registry.MessageOf(_holder);
        _point.Supplying(message.Supply);
        Ledger.Note(message, Today);
        Rate(_months.Keys);
    }

    /// <summary>Gives invoicing what its last pass asked for.</summary>
    private InMemoryAccount Answer()
    {
        while (Ledger.Closed.TryDequeue(out var closed))
        {
            _point.Close(closed);
            Rate();
        }

        while (Ledger.Requests.TryDequeue(out var request))
        {
            Price(_point.Measure(request));
        }

        return Ledger is { Hold.Draft: not null, Account.Retry: false } ? Ledger.Release() : Ledger;
    }

    private void Price(MeasuredOutlook measured)
    {
        var outlook = Outlooks.Price(measured, Tariffs.Lists);
        _openOutlook =
            outlook.VatRate is null || (measured.Request.Opening is not null && outlook.Opening is null)
                ? measured
                : null;
        Ledger.Note(outlook);
    }

    /// <summary>Rates the months whose consumption is new, and those whose other inputs may have changed.</summary>
    private Office Rate(IEnumerable<YearMonth>? touched = null)
    {
        var fresh = _point.Told[_told..].FindAll(consumption => consumption.Supply == Supply.Id);
        _told = _point.Told.Count;
        foreach (var consumption in fresh)
        {
            var state = _months.GetValueOrDefault(consumption.Month)
                ?? new MonthState(MonthState.IdFor(consumption.Supply, consumption.Month), consumption);
            _months[consumption.Month] = state with { Consumption = consumption };
        }

        List<RatedMonth> news = [];
        foreach (
            var month in fresh
                .Select(consumption => consumption.Month)
                .Union(touched ?? [])
                .Where(_months.ContainsKey)
                .ToList()
        )
        {
            if (
                _months[month].Rate(Supply, Tariffs.Lists) is { } rated
                && _months[month].AfterRating(rated) is { } after
            )
            {
                _months[month] = after;
                news.Add(rated);
            }
        }

        Ledger.Note(news);
        return this;
    }
}
