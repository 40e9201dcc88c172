using Billing.Inputs;
using Billing.Invoicing.Bills;

namespace Billing.UnitTests.Life;

/// <summary>The made-up life of one POD: a hidden truth, and all that the office hears of it, day by day.</summary>
internal sealed class PodStory
{
    private const int RunDay = 10;

    private readonly Random _random;
    private readonly Diary _diary = new();
    private readonly Post _post;
    private readonly RandomDistributor _distributor;
    private readonly int[] _billsTold;

    public PodStory(int seed)
    {
        _random = new Random(seed);
        Supplies = RandomSupplies.Draw(_random);
        Consumption = new TrueConsumption(_random, Supplies);
        _post = new Post(_random, _diary, Supplies[0].Start);
        _distributor = new RandomDistributor(_random, _post, Consumption, Supplies);
        _billsTold = new int[Supplies.Count];

        var contracts = new RandomContractEvents(_random, _diary);
        contracts.Plan(Supplies);
        _distributor.Plan(contracts.MistakenEnds);
        foreach (var supply in Supplies)
        {
            new RandomChanges(_random, _diary, _post, supply).Plan();
        }

        Pod = new PodOffice(MistakenFirstDay.Plan(new Random(~seed), _diary, Supplies[0]));
    }

    public IReadOnlyList<TrueSupply> Supplies { get; }

    public TrueConsumption Consumption { get; }

    public PodOffice Pod { get; }

    /// <summary>The readings, curves and quantities of every file that is sent, as if they were one.</summary>
    public MeterContent AllMeterData =>
        field ??= Merge([.. _post.MeterFiles.Select(file => (MeterContent)file.Read())]);

    /// <inheritdoc cref="RandomDistributor.KnownDays"/>
    public IReadOnlyDictionary<LocalDate, Energy> KnownDays => _distributor.KnownDays;

    public IReadOnlySet<Happening> Reached => _diary.Reached;

    /// <summary>Some runs are skipped. The first after the last event must leave nothing to bill.</summary>
    public void Live()
    {
        var day = Supplies[0].Start;
        for (; day <= LocalDate.Max(_diary.LastDay, Supplies[^1].End); day = day.PlusDays(1))
        {
            LiveDay(day, hasRun: day.Day == RunDay && !_random.OneIn(8));
        }

        var lastRun = day.ToYearMonth().PlusMonths(1).OnDayOfMonth(RunDay);
        LiveDay(lastRun, hasRun: true);
        var billCount = _billsTold.Sum();
        LiveDay(lastRun.PlusMonths(1), hasRun: true);
        Assert.True(_billsTold.Sum() == billCount, "A run issued a bill though nothing had happened since the last.");
    }

    public override string ToString() =>
        string.Join<object>('\n', ["The truth", .. Supplies, .. Consumption.Meters, "What happened", .. _diary.Tale]);

    private static MeterContent Merge(List<MeterContent> files) =>
        new()
        {
            Readings = [.. files.SelectMany(file => file.Readings)],
            Periods = [.. files.SelectMany(file => file.Periods)],
            Curves = [.. files.SelectMany(file => file.Curves)],
        };

    private static string Describe(Bill bill)
    {
        var recalculated = bill.Recalculated.Select(again => $"{again.Month.Iso()} again ({again.Kwh.Plain()} kWh)");
        var planItems = (bill.Plan?.Items ?? []).Select(item => $"{item.Kind} {item.Amount}");
        var vat = bill.VatLines.Select(line => $"{line.Taxable} + {line.Vat} at {line.Rate.Plain()}");
        var shown = $"{bill.Kind} {bill.Days}: {bill.Kwh.Plain()} kWh ({bill.EstimatedKwh.Plain()} estimated)";
        return string.Join("; ", [shown, .. recalculated, .. planItems, .. vat]);
    }

    private static IEnumerable<Happening> Classify(Bill bill, IEnumerable<Bill> earlier)
    {
        var isSettlement = bill.Plan?.Items.Any(item => item.Kind == ItemKind.Settlement) == true;
        var firstPlanRate = earlier.FirstOrDefault(other => other.Plan is not null)?.Plan?.VatRate;
        var followsClosing = earlier.Any(other => other.Kind == BillKind.Closing);
        Dictionary<Happening, bool> kinds = new()
        {
            [Happening.EstimateBilled] = bill.EstimatedKwh > 0,
            [Happening.Recalculation] = bill.Recalculated.Count > 0,
            [Happening.SecondClosingBill] = bill.Kind == BillKind.Closing && followsClosing,
            [Happening.RataFissaUpdated] = bill is { NextInstalment: not null, Plan.Number: 12 },
            [Happening.ConguaglioBilled] = bill.Instalment is not null && isSettlement,
            [Happening.VatChangedOnPlan] = bill.Plan is { } plan && firstPlanRate is { } first && plan.VatRate != first,
        };
        return kinds.Where(kind => kind.Value).Select(kind => kind.Key);
    }

    private void LiveDay(LocalDate day, bool hasRun)
    {
        StepEach(office => office.Retry(day));
        foreach (var happen in _diary.PlannedFor(day))
        {
            happen(Pod);
        }

        if (hasRun)
        {
            _diary.Tell(day, "the run");
            StepEach(office => office.Run(day));
        }
    }

    private void StepEach(Action<Office> step)
    {
        foreach (var (supply, office) in Supplies.Zip(Pod.Offices))
        {
            step(office);
            while (_billsTold[supply.Holder] < office.Bills.Count)
            {
                TellNextBill(supply, office);
            }
        }
    }

    private void TellNextBill(TrueSupply supply, Office office)
    {
        var earlier = office.Bills.Take(_billsTold[supply.Holder]).ToList();
        var bill = office.Bills[_billsTold[supply.Holder]++];
        _diary.Tell(bill.Issued, $"    BILL for {supply.Name}: {Describe(bill)}", Classify(bill, earlier));

        var supplied = new DayRange(office.Supply.FirstDay, office.Supply.End ?? bill.Issued);
        var isWithinSupply = bill.Days is not { } days || supplied.Overlap(days) == days;
        Assert.True(isWithinSupply, $"The bill is for days outside {supplied}.");
    }
}
