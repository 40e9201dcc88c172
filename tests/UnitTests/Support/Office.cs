using Billing.Inputs;
using Billing.Invoicing.Bills;
using Billing.MeterReading.Intake;
using Billing.Rating.Months;
using Billing.Supplies.Agreements;

namespace Billing.UnitTests.Support;

/// <summary>One supply through the services' own decisions, from files to bills, with calls in place of the broker and the database.</summary>
internal sealed class Office
{
    private readonly Registry _registry;
    private readonly MeteredPoint _point;
    private readonly Ledger _ledger;
    private readonly Dictionary<YearMonth, MonthState> _months = [];
    private Tariffs _tariffs;

    public Office(SupplyOrder order, Tariffs? tariffs = null)
    {
        _tariffs = tariffs ?? Tariffs.Shipped;
        (_registry, _point, _ledger) = (Registry.With(order, _tariffs), new MeteredPoint(order.Pod), new Ledger(_tariffs));
        Announce([]);
    }

    public IReadOnlyList<Bill> Bills => _ledger.Bills;

    public IReadOnlyList<string> WaitsFor => _ledger.Hold?.WaitsFor ?? [];

    public List<Line> LinesOf(Bill bill) => _ledger.LinesOf(bill);

    public Office Receive(params IEnumerable<Flow> flows) => flows.Aggregate(this, (office, flow) => office.Receive(flow.ToFile()));

    public Office Receive(InputFile file)
    {
        var content = file.Read();
        if (content is MeterContent data)
        {
            _point.Receive(data, file.Name);
        }
        else
        {
            _tariffs = _tariffs.With(content);
        }

        return Rate();
    }

    public Office SelfReading(LocalDate day, Registers registers)
    {
        _point.Type(new TypedReading { Day = day, Active = registers.Active, Total = registers.Total }, day);
        return Rate();
    }

    public Office Change(TermsChange change) => Announce(_registry.Change(change));

    public Office End(LocalDate lastDay) => Announce(_registry.End(lastDay));

    /// <summary>The monthly run. What is not measured is estimated.</summary>
    public Office Run(LocalDate today)
    {
        _ledger.Run(today);
        if (_ledger.Hold is { Unrated: [_, ..] unrated })
        {
            _point.Close(new ClosedSupply(_registry.Supply.Id, unrated.Max()));
            Rate();
        }

        return Retry(today);
    }

    /// <summary>Issues a held bill whose inputs have arrived. One that is held for review is released.</summary>
    public Office Retry(LocalDate today)
    {
        _ledger.Retry(today);
        if (_ledger.Hold?.Draft is not null)
        {
            _ledger.Release().Retry(today);
        }

        return this;
    }

    private Office Announce(IReadOnlyList<string> refusals)
    {
        Assert.Empty(refusals);
        _point.Supplying(_registry.Supply);
        _ledger.Note(_registry.Supply);
        return Rate();
    }

    private Office Rate()
    {
        foreach (var consumption in _point.Told.GroupBy(told => told.Month, (_, versions) => versions.Last()))
        {
            var state = _months.GetValueOrDefault(consumption.Month) ?? new MonthState(MonthState.IdOf(consumption.Supply, consumption.Month), consumption);
            state = state with { Consumption = consumption };
            if (state.Rate(_registry.Supply, _tariffs.Lists) is { } rated && state.After(rated) is { } after)
            {
                _months[consumption.Month] = after;
                _ledger.Note(rated);
            }
        }

        return this;
    }
}
