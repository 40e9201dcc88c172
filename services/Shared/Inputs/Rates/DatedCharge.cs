using System.Text.RegularExpressions;
using Billing.Inputs.Tables;
using Billing.Inputs.Values;
using Billing.Pricing.Rates;

namespace Billing.Inputs.Rates;

/// <summary>What a row says of a charge: its value, or its section.</summary>
internal sealed record ChargeEntry<T>(DatedCharge Charge, T Value, string? Confidence = null);

/// <summary>The columns that rates and components share: a charge, who pays it, and on which days.</summary>
internal sealed partial record DatedCharge(string Component, string Class, Quota Quota, DayRange Days)
{
    /// <summary>The codes that may be written with spaces or in Italian. Any other is taken as it is written.</summary>
    private static readonly string[] KnownCodes =
    [
        .. PortaleOfferteMap.All.Select(mapping => mapping.Component).Distinct(),
        "BONUS_1_2",
        "BONUS_3_4",
        "BONUS_OVER_4",
        "CANONE",
        "CANONE_NEW",
        "CDISPD",
        "GO_AUCTION",
        "LEGAL_INTEREST",
        "REACTIVE_33_75",
        "REACTIVE_OVER_75",
    ];

    public static IReadOnlyList<string> Columns { get; } =
    [
        "component|Componente|Corrispettivo|Voce|Codice componente",
        "class|Classe|Classe tariffaria|Tipologia cliente|Utenza",
        "quota|Tipo quota",
        "from|Dal|Da|Valido dal|Data inizio|Inizio|Inizio validità|Decorrenza",
        "to|Al|A|Fino al|Valido fino al|Data fine|Fine|Fine validità",
    ];

    public static DatedCharge Read(TableRow row)
    {
        var component = row.ReadRequired("component", ParseComponent) ?? "";
        var rateClass = row.ReadRequired("class", ParseClass) ?? "";
        var quota = row.ReadRequired("quota", field => field.ToEnum<Quota>());
        var from = row.ReadRequired("from", field => field.ToDay());
        var to = row.ReadRequired("to", field => field.ToDay());
        if (from > to && !row.HasFault("to"))
        {
            row.AddFault($"from ({from.Iso()}) is after to ({to.Iso()})");
        }

        return new DatedCharge(component, rateClass, quota, new DayRange(from, to));
    }

    public override string ToString() => $"{Component} ({Class}, {Quota.Word()}) for {Days}";

    private static string ParseComponent(Field component)
    {
        var isSpeltAsCode = component.Text.Contains('_') && ComponentCode().IsMatch(component.Text);
        if (!isSpeltAsCode && ItalianWords.FindMeanings(component.Text, KnownCodes) is [var known])
        {
            return known;
        }

        return ComponentCode().IsMatch(component.Text)
            ? component.Text.ToUpperInvariant()
            : throw component.Refusal("is not a code of up to 40 letters, digits and underscores");
    }

    /// <summary>Here <c>altri usi</c> is all who pay business rates, and <c>domestico</c> all households.</summary>
    private static string ParseClass(Field rateClass)
    {
        var isOtherUse = ItalianWords.FindMeanings(rateClass.Text, [Use.OtherUse.Word()]).Count > 0;
        if (isOtherUse)
        {
            return "business";
        }

        var isHouseholds = ItalianWords.FindMeanings(rateClass.Text, ["domestic"]).Count > 0;
        return isHouseholds ? "domestic" : rateClass.ToOneOf(RateClasses.All);
    }

    [GeneratedRegex("^[A-Za-z0-9_]{1,40}$")]
    private static partial Regex ComponentCode();
}
