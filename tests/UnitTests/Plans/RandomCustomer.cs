using Billing.Inputs;
using Billing.Invoicing.Plans;
using Billing.Pricing.Months;
using Billing.Supplies.Extras;
using Billing.Supplies.SupplyContracts;

namespace Billing.UnitTests.Plans;

/// <summary>
/// A made-up customer on made-up rates and PUN, through up to three years in which anything may be late or wrong for a
/// while.
/// </summary>
internal sealed class RandomCustomer
{
    private static readonly Tariffs MadeUp = RoundTariffs
        .WithoutMonthlyValues.WithMadeUpRates([
            .. new[]
            {
                ("EXCISE,all,energy", 0.0227m),
                ("ASOS,all,energy", 0.031517m),
                ("ASOS,all,fixed", 41.77m),
                ("UC6,all,power", 7.1988m),
                ("BONUS_1_2,domestic,fixed", 167.9m),
            }.Select(rate => RoundTariffs.Row(rate.Item1, RoundTariffs.Years, rate.Item2)),
            RoundTariffs.Row("LEGAL_INTEREST,all,ratio", RoundTariffs.Years, 0.025m),
        ])
        .WithMadeUpOffer(
            "energy: { bands: single, price: 0.171 }",
            "pass_through: [capacity]",
            "deposit: { per_kw: 11.37, unless_direct_debit: true }",
            "terms: { notice_days: 30, indemnity: 12 }"
        );

    private readonly Random _random;
    private readonly LocalDate _start;
    private readonly List<(LocalDate Day, Action Happen)> _diary = [];

    /// <summary>What the meter really counts on each day of a month, in whole kWh.</summary>
    private readonly Dictionary<YearMonth, (int F1, int F2, int F3)> _daily;

    public RandomCustomer(Random random, string offer)
    {
        (_random, _start) = (random, random.DayIn(Days("2027-01-01", "2027-12-31")));
        var end = random.OneIn(3) ? _start.PlusDays(random.Next(900)) : _start.PlusYears(3).PlusDays(random.Next(45));
        var days = new DayRange(_start, end.PlusDays(60));
        var appetite = random.Next(2, 9);
        _daily = days.EachMonth()
            .ToDictionary(month => month, _ => (random.Next(appetite), random.Next(appetite), random.Next(appetite)));

        Office = new Office(Order(offer), LatePrices(days));
        Office.Receive(Flow.Reading(_start.PlusDays(-1).Iso(), "0/0/0"));
        days.EachMonth()
            .Select(month => DayRange.Of(month).To)
            .Where(day => day < end)
            .Append(end)
            .ToList()
            .ForEach(Read);
        Corrections(new DayRange(_start, end));
        Requests(new DayRange(_start, end), offer == Story.Dodeka.Offer);
        Exit(end);
        Extras(new DayRange(_start, end));
    }

    public Office Office { get; }

    /// <summary>Some runs are skipped, but not the last.</summary>
    public RandomCustomer Live()
    {
        var diary = _diary.ToLookup(entry => entry.Day, entry => entry.Happen);
        var last = _diary.Max(entry => entry.Day).ToYearMonth().PlusMonths(1).OnDayOfMonth(10);
        foreach (var day in new DayRange(_start, last).EachDay())
        {
            Office.Retry(day);
            diary[day].ToList().ForEach(happen => happen());
            if (day.Day == 10 && (day == last || !_random.OneIn(8)))
            {
                Office.Run(day);
                HasItsInstalment(day);
            }
        }

        return this;
    }

    /// <summary>
    /// Each month priced once, from what the meter really counted, with the final contract and tariffs.
    /// </summary>
    public Dictionary<YearMonth, MonthCost> FreshRatings() =>
        new DayRange(_start, Office.Supply.End!.Value)
            .EachMonth()
            .ToDictionary(
                month => month,
                month =>
                {
                    var (days, (f1, f2, f3)) = (Office.Supply.DaysIn(month)!.Value, _daily[month]);
                    var stretch = new Stretch(
                        days,
                        Example.Kwh(f1 * days.Count, f2 * days.Count, f3 * days.Count),
                        Quality.Actual,
                        "made up",
                        []
                    );
                    return MonthPricer
                        .Price(
                            Office.Supply,
                            new MonthConsumption(Office.Supply.Id, month, 1, days, [stretch]),
                            Office.Tariffs.Lists
                        )
                        .Cost!;
                }
            );

    /// <summary>Only a plan's first instalment may wait, for its quote or for the customer.</summary>
    private void HasItsInstalment(LocalDate day)
    {
        var running = Office.Ledger.Years.Any(year => year is { Open: true, Year.Basis: not null });
        if (running && !(Office.Supply.End < day) && Office.Ledger.Account.Plan!.Covers(day.ToYearMonth()))
        {
            Assert.Equal(day.ToYearMonth(), Office.Bills[^1].Plan?.Month);
        }
    }

    private SupplyOrder Order(string offer)
    {
        var use = _random.OneOf(Use.Resident, Use.Resident, Use.NonResident, Use.OtherUse);
        return Story.RataFissa with
        {
            Offer = offer,
            Start = _start,
            Use = use,
            AnnualKwh = _random.Next(300, 4500),
            Canone = use == Use.Resident && !_random.OneIn(4),
            Bonus = use != Use.OtherUse && _random.OneIn(2) ? SocialBonus.OneOrTwo : SocialBonus.None,
            Takeover = _start.Day % 4 == 0 ? new Takeover { Deposit = 41.13m } : null,
            Option =
                offer == Story.RataFissa.Offer && _random.OneIn(5) ? PaymentOption.Variable : PaymentOption.Instalment,
        };
    }

    private Tariffs LatePrices(DayRange days)
    {
        List<YearMonth> late = [.. days.EachMonth().Where(_ => _random.OneIn(10))];
        foreach (var month in late)
        {
            On(DayRange.Of(month).To, 100, () => Office.Receive(RoundTariffs.Capacity(month)));
            On(DayRange.Of(month).To, 100, () => Office.Receive(Pun(month)));
        }

        var tariffs = MadeUp.With(RoundTariffs.Capacity(RoundTariffs.Years.EachMonth().Except(late)).Read());
        return days.EachMonth().Except(late).Aggregate(tariffs, (known, month) => known.With(Pun(month).Read()));

        InputFile Pun(YearMonth month) => RoundTariffs.Pun(_random.Next(8000, 20_000) / 100_000m, month);
    }

    /// <summary>
    /// A late reading makes an estimate. A wrong one may be above the next, which disputes the month between them.
    /// </summary>
    private void Read(LocalDate day)
    {
        var wrong = _random.OneIn(8);
        On(day, _random.OneIn(6) ? 70 : 8, () =>
            Office.Receive(Flow.Reading(day.Iso(), Registers(day, wrong ? _random.Next(1, 200) : 0)))
        );
        if (wrong)
        {
            On(day.PlusDays(20), 150, () => Office.Receive(Flow.Rectification(day.Iso(), Registers(day, 0))));
        }
    }

    private string Registers(LocalDate day, int error)
    {
        var days = new DayRange(_start, day).EachDay().Select(each => _daily[each.ToYearMonth()]).ToList();
        return $"{days.Sum(kwh => kwh.F1) + error}/{days.Sum(kwh => kwh.F2)}/{days.Sum(kwh => kwh.F3)}";
    }

    private void Corrections(DayRange days)
    {
        var (from, use, bonusFrom) = (
            _random.DayIn(days),
            _random.OneOf(Use.Resident, Use.NonResident, Use.OtherUse),
            _random.DayIn(days)
        );
        On(from, 120, () => Change(new TermsChange { From = from, Use = use }));
        On(bonusFrom, 120, () => Change(new TermsChange { From = bonusFrom, Bonus = SocialBonus.None }));
        BackDatedRate(_random.DayIn(days), 120);

        void Change(TermsChange change)
        {
            if (!(Office.Supply.End < change.From))
            {
                Office.Change(change);
            }
        }
    }

    private void BackDatedRate(LocalDate arrives, int within) =>
        On(arrives, within, () =>
            Office.Receive(
                Files.Rates(
                    RoundTariffs.Row(
                        "ARIM,all,energy",
                        RoundTariffs.Years with
                        {
                            From = LocalDate.Max(_start, arrives.PlusDays(-200)),
                        },
                        _random.Next(20_000) / 1_000_000m
                    )
                )
            )
        );

    /// <summary>Many are out of place, and refused.</summary>
    private void Requests(DayRange days, bool tiers)
    {
        if (_random.OneIn(3))
        {
            On(_start, 5, () => Office.SiiData(new TermsChange { From = _start, AnnualKwh = _random.Next(300, 4500) }));
            On(_start.PlusDays(5), 20, () =>
                Office.Choose(_random.OneOf(PlanChoice.Keep, PlanChoice.Recalculate, PlanChoice.Variable), Office.Today)
            );
        }

        PlanChoice[] choices = tiers
            ? [PlanChoice.AcceptProposal, PlanChoice.AcceptProposal, PlanChoice.DeclineProposal, PlanChoice.KeepTier]
            : [PlanChoice.Payout, PlanChoice.ConfirmPayoutAccount, PlanChoice.Reduce, PlanChoice.Arrears];
        for (var n = 0; n < 10; n++)
        {
            On(_random.DayIn(days), 1, () =>
                Office.Choose(
                    _random.OneIn(30) ? PlanChoice.FalseData : _random.OneOf(choices),
                    Office.Today,
                    _random.Next(80)
                )
            );
        }

        for (var n = _random.OneOf(0, 0, 6); n > 0; n--)
        {
            On(_random.DayIn(days), 1, () =>
                Office.ChangeOption(_random.OneOf(PaymentOption.Variable, PaymentOption.Instalment), Office.Today)
            );
        }
    }

    /// <summary>The end may be learnt early or late, and corrected after the closing bill, as may a rate.</summary>
    private void Exit(LocalDate end)
    {
        On(LocalDate.Max(_start, end.PlusDays(-30)), 80, () => Office.End(end));
        BackDatedRate(end.PlusDays(90), 60);
        if (_random.OneIn(3))
        {
            var corrected = LocalDate.Max(_start, end.PlusDays(_random.Next(-50, 50)));
            On(end.PlusDays(90), 60, () => Office.End(corrected));
            new DayRange(end, corrected)
                .EachMonth()
                .Select(month => DayRange.Of(month).To)
                .Where(day => day > end && day < corrected)
                .Append(corrected)
                .Except([end])
                .Where(day => day > end || day != DayRange.Of(day.ToYearMonth()).To)
                .ToList()
                .ForEach(Read);
        }
    }

    /// <summary>
    /// The made-up offer asks for a deposit unless there is a mandate. Notices may be short, repeated or refused, and
    /// items may follow the closing bill.
    /// </summary>
    private void Extras(DayRange days)
    {
        for (var n = 0; n < 3; n++)
        {
            var kind = _random.OneOf(OneOffKind.DistributorWork, OneOffKind.Cmor, OneOffKind.Charge, OneOffKind.Credit);
            var item = new AddItem(
                kind,
                _random.Next(1, 15_000) / 100m,
                "made up",
                kind is OneOffKind.Charge or OneOffKind.Credit ? _random.OneIn(2) : null
            );
            On(_random.OneOf(_random.DayIn(days), days.To), 150, () => Office.Do(registry => registry.Add(item)));
            On(_random.DayIn(days), 1, () =>
                Office.Try(registry =>
                    registry.Change(
                        new TermsChange
                        {
                            From = Office.Today,
                            Payment = _random.OneOf(Payment.Transfer, Payment.CardMandate),
                        }
                    )
                )
            );
            On(_random.DayIn(days), 1, () =>
                Office.Try(registry =>
                    registry.Notice(
                        _random.OneOf("made-up", Office.Supply.Terms[0].Offer.Id),
                        Office.Today.PlusDays(_random.Next(200)).Iso()
                    )
                )
            );
        }
    }

    private void On(LocalDate from, int withinDays, Action happen) =>
        _diary.Add((from.PlusDays(_random.Next(withinDays)), happen));
}
