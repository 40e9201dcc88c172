using Billing.Inputs.Values;

namespace Billing.Inputs.Sii;

/// <summary>
/// Looks the SII's codes up in the settings. An empty field says nothing, and a code that is not there refuses its row.
/// </summary>
internal static class CodeMeanings
{
    private const int LongestCodeShown = 20;

    public static bool? IsResident(this SiiCodes codes, Field? field) =>
        field is { } code ? LookUp(codes.Residence, nameof(codes.Residence), code) : null;

    public static Treatment? ReadTreatment(this SiiCodes codes, Field? field) =>
        LookUpEnum<Treatment>(codes.Treatment, nameof(codes.Treatment), field);

    public static SocialBonus? ReadBonus(this SiiCodes codes, Field? field) =>
        LookUpEnum<SocialBonus>(codes.Bonus, nameof(codes.Bonus), field);

    public static bool? IsDomestic(this SiiCodes codes, Field? field)
    {
        if (field is not { } tariff)
        {
            return null;
        }

        var longestPrefix = codes
            .DomesticTariff.Keys.Where(prefix => tariff.Text.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))
            .MaxBy(prefix => prefix.Length);
        var code = tariff with { Text = longestPrefix ?? tariff.Text };
        return LookUp(codes.DomesticTariff, nameof(codes.DomesticTariff), code);
    }

    private static T? LookUpEnum<T>(Dictionary<string, string> words, string setting, Field? field)
        where T : struct, Enum
    {
        if (field is not { } code)
        {
            return null;
        }

        // A word that is not one of the enum's is a mistake in the settings, so its refusal names the setting.
        var word = code with
        {
            Name = $"the setting {ToSettingPath(setting, code)}",
            Text = LookUp(words, setting, code),
        };
        return word.ToEnum<T>();
    }

    private static T LookUp<T>(Dictionary<string, T> meanings, string setting, Field code) =>
        meanings.TryGetValue(code.Text, out var meaning)
            ? meaning
            : throw code.Refusal(
                $"is not a known code: say what it means in the setting {ToSettingPath(setting, code)}"
            );

    private static string ToSettingPath(string setting, Field code) =>
        $"Sii:{setting}:{Printable.Clean(code.Text, LongestCodeShown)}";
}
