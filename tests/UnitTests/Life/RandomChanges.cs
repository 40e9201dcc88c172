using Billing.Supplies.SupplyContracts;
using Billing.UnitTests.Plans;

namespace Billing.UnitTests.Life;

/// <summary>
/// Draws the changes to a supply's terms, and plans how the office learns of them months later: from the customer, or
/// by a technical flow. Meanwhile the monthly RCU extracts go on showing what the SII knows.
/// </summary>
internal sealed class RandomChanges(Random random, Diary diary, Post post, TrueSupply supply)
{
    private const int MostDaysLate = 150;

    private TrueTerms Signed => supply.TermsKnownOn(LocalDate.MinIsoValue, supply.Start);

    public void Plan()
    {
        // The use goes first, since it decides whether a bonus or reduced VAT is possible.
        Sometimes(oneIn: 2, PlanUse);
        Sometimes(oneIn: 3, PlanPower);
        Sometimes(oneIn: 3, PlanBonus);
        Sometimes(oneIn: 2, PlanReducedVat);
        Sometimes(oneIn: 8, PlanVatRate);
        if (random.OneIn(2))
        {
            PlanExtracts();
        }
    }

    private static string TariffOf(TrueTerms terms) => terms.IsHousehold ? "TD" : "BTA2";

    private static string ResidenceOf(TrueTerms terms) => terms.Use == Use.Resident ? "SI" : "NO";

    private static string WithComma(decimal number) => number.Plain().Replace('.', ',');

    private void Sometimes(int oneIn, Action<DayRange, LocalDate> plan)
    {
        if (random.OneIn(oneIn))
        {
            var from = random.OneIn(3) ? supply.Start : random.DayIn(supply.Days);
            var knownOn = LocalDate.Max(from, supply.EnteredOn).PlusDays(random.Next(1, MostDaysLate));
            plan(supply.Days with { From = from }, knownOn);
        }
    }

    private void PlanUse(DayRange days, LocalDate knownOn)
    {
        var notHousehold = Signed.Use == Use.Business ? Use.Business : Use.OtherUse;
        Use[] uses = [Use.Resident, Use.NonResident, notHousehold];
        var use = random.OneOf(Array.FindAll(uses, other => other != Signed.Use));
        var after = Signed with { Use = use };
        var kind = Signed.IsHousehold && after.IsHousehold ? Happening.ResidenceChanged : Happening.UseChanged;
        supply.Changes.Add(new TrueChange(days, knownOn, terms => terms with { Use = use }));

        var offer = PodOffice.Tariffs.Lists.Offers[new OfferRef(supply.Order.Offer, 1)];
        if (offer.Changes.Uses?.Contains(use) != false && random.OneIn(2))
        {
            Enter(new TermsChange { From = days.From, Use = use }, knownOn, $"{use}", kind);
            return;
        }

        var fields = $"<CodiceTariffa>{TariffOf(after)}</CodiceTariffa><Residenza>{ResidenceOf(after)}</Residenza>";
        SendTechnicalFlow(days.From, fields, knownOn, $"{use}");
    }

    private void PlanPower(DayRange days, LocalDate knownOn)
    {
        var kw = random.OneOf(1.5m, 6m);
        supply.Changes.Add(new TrueChange(days, knownOn, terms => terms with { Kw = kw }));
        if (random.OneIn(2))
        {
            Enter(new TermsChange { From = days.From, Kw = kw }, knownOn, $"{kw.Plain()} kW", Happening.PowerChanged);
            return;
        }

        SendTechnicalFlow(days.From, $"<PotImp>{WithComma(kw)}</PotImp>", knownOn, $"{kw.Plain()} kW");
    }

    private void PlanBonus(DayRange days, LocalDate knownOn)
    {
        if (!Signed.IsHousehold || !supply.TermsOn(days.From).IsHousehold)
        {
            return;
        }

        var bonus = Signed.Bonus == SocialBonus.None ? SocialBonus.OneOrTwo : SocialBonus.None;
        LocalDate? lastDay = bonus != SocialBonus.None && random.OneIn(2) ? random.DayIn(days) : null;
        var held = days with { To = lastDay ?? days.To };
        supply.Changes.Add(new TrueChange(held, knownOn, terms => terms with { Bonus = bonus }));

        var change = new TermsChange
        {
            From = days.From,
            Bonus = bonus,
            BonusTo = lastDay,
        };
        Enter(change, knownOn, $"bonus {bonus} to {held.To.Iso()}", Happening.BonusChanged);
    }

    private void PlanReducedVat(DayRange days, LocalDate knownOn)
    {
        if (Signed.Use != Use.Business || supply.TermsOn(days.From).Use != Use.Business)
        {
            return;
        }

        var isReduced = !Signed.ReducedVat;
        supply.Changes.Add(new TrueChange(days, knownOn, terms => terms with { ReducedVat = isReduced }));

        var change = new TermsChange
        {
            From = days.From,
            ReducedVat = isReduced,
            Document = "a made-up request",
        };
        Enter(change, knownOn, $"reduced VAT {isReduced}", Happening.ReducedVatChanged);
    }

    /// <summary>A made-up law, which holds for some months.</summary>
    private void PlanVatRate(DayRange days, LocalDate knownOn)
    {
        var held = days with { To = days.From.PlusMonths(random.Next(1, 12)) };
        var rates = Files.Rates(RoundTariffs.Row("VAT,domestic,ratio", held, 0.05m));
        diary.Plan(knownOn, pod =>
        {
            diary.Tell(knownOn, $"households' VAT is 5% for {held}", Happening.VatRateChanged);
            pod.Receive(rates);
        });
    }

    /// <summary>While a mistaken end leaves the change's day outside the supply, the office puts it by.</summary>
    private void Enter(TermsChange change, LocalDate day, string what, Happening kind) => diary.Plan(day, pod =>
        {
            if (pod[supply.Holder].Supply.End < change.From)
            {
                Enter(change, day.PlusDays(7), what, kind);
                return;
            }

            diary.Tell(day, $"the office enters for {supply.Name}: {what}, from {change.From.Iso()}", kind);
            pod.Change(supply.Holder, change);
        });

    private void SendTechnicalFlow(LocalDate from, string fields, LocalDate sent, string what)
    {
        var flow = new Flow("SNF", $"{Flow.Dated(from, "DataInizio")}<DatiPdp>{fields}</DatiPdp>", sent);
        post.SendTechnicalFlow(flow, $"{what}, from {from.Iso()}");
    }

    private void PlanExtracts()
    {
        var annualKwh = random.OneIn(2) ? supply.Order.AnnualKwh : random.Next(600, 4500);
        var firstDays = supply.Days.EachMonth().Select(month => month.OnDayOfMonth(1)).Where(supply.Days.Contains);
        foreach (var day in firstDays.Where(_ => !random.OneIn(4)))
        {
            var terms = supply.TermsKnownOn(day, day);

            // This offer goes hourly only on a written notice, whatever the SII says.
            var saysHourly = terms.Treatment == Treatment.Hourly || supply.Order.Offer == "estia-lavoro";
            var treatment = saysHourly ? "O" : "F";
            var row = $"{ResidenceOf(terms)};{TariffOf(terms)};{WithComma(terms.Kw)};{annualKwh};{treatment}";
            var extract = Files.Text(
                $"RCU_{day.Year}{day.Month:D2}.csv",
                "COD_POD;RESIDENZA;TARIFFA_DISTRIBUZIONE;POTCONTRIMP;CONSUMO_TOT;TRATTAMENTO",
                $"{Example.Pod};{row}"
            );
            post.SendExtract(extract, day, row);
        }
    }
}
