using Billing.Inputs;

namespace Billing.UnitTests.Life;

/// <summary>A supply as it really ran, which the office learns only bit by bit.</summary>
/// <param name="Holder">Its place among the POD's supplies, from 0.</param>
internal sealed record TrueSupply(int Holder, SupplyOrder Order, LocalDate End)
{
    public LocalDate Start => Order.Start;

    public DayRange Days => new(Start, End);

    public string Name => $"supply {Holder + 1}";

    /// <summary>The day on which the office enters the contract, which may be after its start.</summary>
    public LocalDate EnteredOn { get; set; }

    /// <summary>At most one for each datum, so their order plays no part.</summary>
    public List<TrueChange> Changes { get; } = [];

    public TrueTerms TermsOn(LocalDate day) => TermsOn(day, Changes);

    /// <summary>As they stood in the SII's register on another day.</summary>
    public TrueTerms TermsKnownOn(LocalDate knownOn, LocalDate day) =>
        TermsOn(day, Changes.Where(change => change.KnownOn <= knownOn));

    public override string ToString() =>
        $"{Name}: {Days}, {Order.Activation}, {Order.Offer}, {Order.Option}, "
        + $"{TermsOn(Start, [])}, canone {Order.Canone}";

    private TrueTerms TermsOn(LocalDate day, IEnumerable<TrueChange> changes)
    {
        var terms = new TrueTerms(Order.Use, Order.Kw, Order.Treatment, Order.Bonus, Order.ReducedVat);
        foreach (var change in changes.Where(change => change.Days.Contains(day)))
        {
            terms = change.Apply(terms);
        }

        return terms with
        {
            Bonus = terms.IsHousehold ? terms.Bonus : SocialBonus.None,
            ReducedVat = terms.ReducedVat && terms.Use == Use.Business,
        };
    }
}

/// <summary>The terms that a story may change.</summary>
internal sealed record TrueTerms(Use Use, decimal Kw, Treatment Treatment, SocialBonus Bonus, bool ReducedVat)
{
    public bool IsHousehold => Use is Use.Resident or Use.NonResident;

    public static TrueTerms From(Terms terms) =>
        new(terms.Use, terms.Kw, terms.Treatment, terms.Bonus, terms.ReducedVat);

    public override string ToString() =>
        $"{Use}, {Kw.Plain()} kW, {Treatment}, bonus {Bonus}, reduced VAT {ReducedVat}";
}

/// <param name="Days">Those on which it holds.</param>
/// <param name="KnownOn">The day from which the SII's extracts show it.</param>
internal sealed record TrueChange(DayRange Days, LocalDate KnownOn, Func<TrueTerms, TrueTerms> Apply);
