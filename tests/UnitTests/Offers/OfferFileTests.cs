using Billing.Pricing.Offers;

namespace Billing.UnitTests.Offers;

public class OfferFileTests
{
    private const string Named = "id: made-up\nname: Made up\n";
    private const string Priced = Named + "energy:\n  bands: single\n  price: 0.1\n";
    private const string RataFissa = Priced + "plan:\n  kind: rata-fissa\n";
    private const string Conguaglio =
        Priced + "plan:\n  kind: conguaglio\n  tiers:\n    - { up_to_kwh: 1500, resident: 45 }\n";

    /// <summary>The file, the line of its mistake, and words of the refusal.</summary>
    public static TheoryData<string, int, string> MistakesOfShape { get; } =
        new()
        {
            { "- a list", 1, "expected keys and values" },
            { Named, 1, "'energy' is missing" },
            { Priced.Replace("id: made-up\n", ""), 1, "'id' is missing" },
            { Priced.Replace("made-up", "Made Up"), 1, "lower-case letters" },
            { Priced.Replace("Made up", "''"), 2, "name: expected a value" },
            { Priced.Replace("single", "F1/F2"), 4, "'F1/F2' is not one of single, F1/F23, F1/F2/F3, hourly" },
            { Priced.Replace("  price: 0.1\n", ""), 4, "'price' is missing" },
            { Priced.Replace("0.1", "[0.1]"), 5, "expected a value" },
            { Priced.Replace("0.1", "{ F0: 0.1, F4: 0.1 }"), 5, "unknown key 'F4'" },
            {
                Priced.Replace("0.1", string.Join(" + ", Enumerable.Repeat("pun", 40))),
                5,
                "longer than 200 characters"
            },
            { Priced + "colour: green", 6, "unknown key 'colour' in the file" },
            { Priced + "  spread: 0.02", 6, "unknown key 'spread' in energy" },
            { Priced + "  losses: none", 6, "'none' is not one of in-price, extra-kwh" },
            { Priced + "  loss_rates: { LV: 10.4 }", 6, "10.4 is not between 0 and 0.5" },
            { Priced + "  loss_rates: { HV: 0.02 }", 6, "unknown key 'HV'" },
            { Priced + "  f23: median", 6, "'median' is not one of" },
            { Priced + "  without_curve: guess", 6, "'guess' is not one of" },
            { Priced + "charges: 180", 6, "expected a list" },
            {
                Priced + "charges:\n  - { name: Fee, per: week, price: 1 }",
                7,
                "'week' is not one of year, month, day, kWh, kW-year"
            },
            { Priced + "charges:\n  - { name: Fee, per: year }", 7, "'price' is missing" },
            { Priced + "charges:\n  - name: Fee\n    per: year\n    price: 6,50", 9, "write it with a decimal point" },
            { Priced + "charges:\n  - { name: Fee, per: year, price: 1000001 }", 7, "is not between" },
            { Priced + "charges:\n  - { name: Fee, per: year, price: 1, when: [paper] }", 7, "'paper' is not one of" },
            { Priced + "charges:\n  - { name: Fee, per: year, price: 1, vat: 0 }", 7, "unknown key 'vat'" },
            { Priced + "pass_through:\n  - capacity\n  - capacity", 8, "'capacity' is listed twice" },
            { Priced + "pass_through: [asos]", 6, "'asos' is not one of" },
            { Priced + "billing: { every_months: 0 }", 6, "0 is not between 1 and 12" },
            { Priced + "billing: { due_days: 20.5 }", 6, "not a whole number" },
            { Priced + "billing: { day: 10 }", 6, "unknown key 'day'" },
            { Priced + "signing: { age: 18 }", 6, "unknown key 'age'" },
            { Priced + "signing: { until: soon }", 6, "soon" },
            { Priced + "signing: { uses: [castle] }", 6, "'castle' is not one of" },
            { Priced + "signing: { excludes: [pensioners] }", 6, "'pensioners' is not one of" },
            { Priced + "signing: { cooling_off_days: 0 }", 6, "0 is not between 1 and 365" },
            { Priced + "signing: { max_handling_fee: -1 }", 6, "is not between" },
            { Priced + "changes: { meter_cutoff_day: 32 }", 6, "32 is not between 1 and 31" },
            { Priced + "changes: { hourly_needs_notice: maybe }", 6, "maybe" },
            { Priced + "terms: { months: 0 }", 6, "0 is not between 1 and 120" },
            { Priced + "terms: { exit_fee: 10 }", 6, "unknown key 'exit_fee'" },
            { Priced + "terms: { notice_months: 3, notice_days: 90 }", 6, "not both" },
            { Priced + "deposit: { from_kw: 3 }", 6, "give either per_kw" },
            { Priced + "deposit: { per_kw: 10, months: 1 }", 6, "give either per_kw" },
            { Priced + "deposit: { per_kw_with_bonus: 5, months: 1 }", 6, "give either per_kw" },
            { Priced + "guarantees: { threshold: 0.003 }", 6, "'by_month' is missing" },
            { Priced + "guarantees: { threshold: 0.003, by_month: 13 }", 6, "13 is not between 1 and 12" },
            { Priced + "fuel_mix: { wind: 100 }", 6, "unknown key 'wind'" },
            { Priced + "clauses: { weather: X1 }", 6, "unknown key 'weather'" },
            { Priced + "plan: { parts: 6 }", 6, "'kind' is missing" },
            { Priced + "plan: { kind: flat }", 6, "'flat' is not one of rata-fissa, conguaglio" },
            { Priced + "plan: { kind: conguaglio }", 6, "'tiers' is missing" },
            { Priced + "plan: { kind: conguaglio, tiers: [] }", 6, "at least one tier" },
            { RataFissa + "  parts: 6", 8, "unknown key 'parts'" },
            { RataFissa + "  includes_canone: maybe", 8, "maybe" },
            { RataFissa + "  at_signing: [anyone]", 8, "'anyone' is not one of" },
            { RataFissa + "  option_change_every_months: -1", 8, "is not between 0 and 120" },
            { RataFissa + "  preview_from_bill: 13", 8, "13 is not between 1 and 12" },
            { RataFissa + "  choices: [payout]", 8, "the first is reduce" },
            { RataFissa + "  mismatch_answer_days: 21", 8, "21 is not between 0 and 20" },
            { RataFissa + "  mismatch_kwh_percent: 101", 8, "101 is not between 0 and 100" },
            { RataFissa + "  clauses: { exit: P13 }", 8, "unknown key 'exit'" },
            { Conguaglio + "    - { up_to_kwh: 2500 }", 10, "'resident' is missing" },
            { Conguaglio + "  choices: [reduce]", 10, "unknown key 'choices'" },
            { Conguaglio + "  parts: 0", 10, "0 is not between 1 and 12" },
            { Conguaglio + "  waive_up_to: -1", 10, "is not between 0 and 1000" },
            { Conguaglio + "  propose_after_months: 11", 10, "11 is not between 1 and 10" },
        };

    /// <summary>Mistakes that the schema does not see.</summary>
    public static TheoryData<string, int, string> MistakesOfSense { get; } =
        new()
        {
            { "", 1, "exactly one YAML document" },
            { Priced + "---\n" + Priced, 1, "exactly one YAML document" },
            { Priced + "name: Again", 6, "not valid YAML" },
            { Priced + "code: 'not closed", 6, "not valid YAML" },
            { Priced + "code: &a X\nsupplier: *a", 7, "aliases are not allowed" },
            { Priced + "readings: " + new string('[', 20) + new string(']', 20), 6, "nested too deeply" },
            { Priced.Replace("0.1", "0,1"), 5, "write it with a decimal point" },
            { Priced.Replace("0.1", "pun + spread"), 5, "'spread' is not known" },
            { Priced.Replace("0.1", "(1 + losses * pun"), 5, "a bracket is not closed" },
            { Priced.Replace("0.1", "pun +"), 5, "it ends too soon" },
            { Priced.Replace("0.1", "2 pun"), 5, "'p' is not expected at character 3" },
            { Priced.Replace("0.1", "1 / pun"), 5, "only a number other than zero" },
            { Priced.Replace("0.1", "pun / 0"), 5, "only a number other than zero" },
            { Priced.Replace("0.1", "pun * 99999999"), 5, "too large" },
            { Named + "energy:\n  bands: F1/F23\n  price: { F1: 0.15 }", 5, "'F23' is missing" },
            { Named + "energy:\n  bands: hourly\n  price: { F1: pun, F2: pun, F3: pun }", 5, "'F0' is missing" },
            { Priced.Replace("0.1", "pun * (1 + losses)") + "  losses: extra-kwh", 5, "billed twice" },
            {
                Priced + "charges:\n  - { name: Fee, per: year, price: 1 }\n  - { name: Fee, per: day, price: 1 }",
                8,
                "'Fee' is listed twice"
            },
            { Conguaglio + "    - { up_to_kwh: 1500, resident: 65 }", 10, "each tier must be above the one before" },
            { Priced + "terms: { same_family: true }", 6, "same_family needs the offer's family" },
            { Priced + "fuel_mix: { renewable: 60, gas: 39 }", 6, "must add up to 100" },
            { Priced + "signing: { from: 2026-02-01, until: 2026-01-31 }", 6, "until must not be before from" },
            { Priced + "billing: { every_months: 2 }\nplan: { kind: rata-fissa }", 7, "monthly" },
        };

    public static TheoryData<string> GoodFiles { get; } =
    [
        Priced,
        RataFissa,
        Conguaglio,
        Named + "energy: { bands: F1/F23, price: { F1: 0.15, F23: pun + 0.01 }, f23: weighted, losses: extra-kwh }",
        Named + "energy: { bands: hourly, price: pun, loss_rates: { MV: 0.5 }, without_curve: pra }",
        Priced
            + "charges: [{ name: Off, per: kW-year, price: -6, when: [email] }]\nbilling: { every_months: 12, due_days: 120 }\nreadings: [As printed]",
        File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "example-mixed.yaml")),
        .. Inputs.Shipped.Offers().Select(file => System.Text.Encoding.UTF8.GetString(file.Content)),
    ];

    [Theory]
    [MemberData(nameof(MistakesOfShape))]
    [MemberData(nameof(MistakesOfSense))]
    public void A_mistake_is_refused_with_its_line(string yaml, int line, string cause)
    {
        var mistake = Assert.Throws<YamlMistakeException>(() => OfferFile.Parse(yaml));

        Assert.Contains(cause, mistake.Message);
        Assert.Equal(line, mistake.Line);
    }

    [Fact]
    public void A_file_past_64_KB_is_refused() =>
        Assert.Contains(
            "longer than 64 KB",
            Assert.Throws<YamlMistakeException>(() => OfferFile.Parse(Priced + new string('#', 65_536))).Message
        );

    [Fact]
    public void The_schema_refuses_every_mistake_of_shape() =>
        Assert.All(MistakesOfShape, row => Assert.False(OfferSchema.Accepts(row.Data.Item1)));

    [Theory]
    [MemberData(nameof(GoodFiles))]
    public void The_schema_and_the_parser_both_accept_a_good_file_and_the_shipped_ones(string yaml)
    {
        Assert.True(OfferSchema.Accepts(yaml));
        Assert.Contains($"id: {OfferFile.Parse(yaml).Id}\n", yaml);
    }

    [Fact]
    public void Left_out_the_rest_means_monthly_bills_due_in_20_days_and_no_charges()
    {
        var offer = OfferFile.Parse(Priced);

        Assert.Equal(
            (1, 20, 0, 0),
            (offer.Billing.EveryMonths, offer.Billing.DueDays, offer.Charges.Count, offer.PassThrough.Count)
        );
    }

    [Theory]
    [InlineData("1 + losses * pun", 1.02)]
    [InlineData("(1 + losses) * PUN", 0.22)]
    [InlineData("pun - 0.05 - 0.05", 0.1)]
    [InlineData("pun / 2 / 2", 0.05)]
    [InlineData("-pun + 1", 0.8)]
    public void A_formula_follows_the_rules_of_arithmetic(string text, decimal value) =>
        Assert.Equal(value, Formula.Parse(text).Evaluate(pun: 0.2m, losses: 0.1m));
}
