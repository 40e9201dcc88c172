using Billing.Inputs;
using Billing.Supplies.SupplyContracts;
using Billing.UnitTests.Plans;

namespace Billing.UnitTests.Life;

/// <summary>An <see cref="Office"/> for each supply of one POD. They share its contracts and its meter.</summary>
internal sealed class PodOffice(MistakenFirstDay? mistake)
{
    private readonly List<Office> _offices = [];
    private readonly HashSet<TechnicalData> _heard = [];

    /// <summary>Made-up rates and prices, uneven enough that every amount needs rounding.</summary>
    public static Tariffs Tariffs { get; } = MakeUpTariffs(Days("2027-01-01", "2031-12-31"));

    public IReadOnlyList<Office> Offices => _offices;

    public Office this[int holder] => _offices[holder];

    public void Sign(SupplyOrder order)
    {
        if (_offices is [.., var last])
        {
            mistake?.MakeRoomFor(order.Start, _offices[0]);
            _offices.Add(last.SignNextHolder(order));
        }
        else
        {
            _offices.Add(new Office(order with { Start = mistake?.Entered ?? order.Start }, Tariffs));
        }

        CatchUp();
    }

    public void End(int holder, LocalDate lastDay)
    {
        mistake?.MakeRoomFor(lastDay, _offices[0]);
        _offices[holder].Do(registry => registry.End(lastDay, holder));
        CatchUp();
    }

    public void Change(int holder, TermsChange change)
    {
        mistake?.MakeRoomFor(change.From, _offices[0]);
        _offices[holder].Do(registry => registry.Change(change, holder));
    }

    public void Receive(InputFile file)
    {
        foreach (var office in _offices)
        {
            office.Receive(file);
        }
    }

    /// <summary>Takes a technical flow or an RCU extract. As in the service, the same data count once.</summary>
    public void Hear(InputFile file)
    {
        foreach (var (line, data) in ((MeterContent)file.Read()).Technical.Where(row => _heard.Add(row.Value)))
        {
            _offices[^1]
                .Do(registry =>
                {
                    registry.Hear(data, Sources.File(file.Name, line));
                    return [];
                });
        }

        CatchUp();
    }

    private static Tariffs MakeUpTariffs(DayRange years)
    {
        var tariffs = RoundTariffs.All.WithMadeUpRates(
            RoundTariffs.Row("EXCISE,all,energy", years, 0.0227m),
            RoundTariffs.Row("DISPATCHING,all,energy", years, 0.010659m),
            RoundTariffs.Row("ASOS,all,energy", years, 0.031517m),
            RoundTariffs.Row("ASOS,all,fixed", years, 41.77m),
            RoundTariffs.Row("UC6,all,power", years, 7.1988m),
            RoundTariffs.Row("DIS,business,power", years, 31.6297m),
            RoundTariffs.Row("BONUS_1_2,domestic,fixed", years, 167.9m),
            RoundTariffs.Row("CANONE_NEW,resident,fixed", years, 46.93m),
            RoundTariffs.Row("LEGAL_INTEREST,all,ratio", years, 0.025m)
        );
        return years
            .EachMonth()
            .Aggregate(tariffs, (known, month) =>
                known.WithMadeUpHourlyPun(DayRange.Of(month), (day, hour) => 90 + day.Day + (hour * 1.7m))
            );
    }

    /// <summary>One supply's start or end may change another's terms and months.</summary>
    private void CatchUp()
    {
        foreach (var office in _offices)
        {
            office.Announce();
        }
    }
}
