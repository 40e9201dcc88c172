using Billing.Pricing.Quotes;

namespace Billing.Cli.Commands;

/// <summary>A quote as the terminal shows it.</summary>
internal static class QuoteTable
{
    public static string Format(Quote quote)
    {
        var shares = quote.Shares;
        List<string> rows =
        [
            DescribeTerms(quote),
            DescribePrices(quote),
            "",
            Row("Sale", quote.Sale, $"{shares.Sale}%"),
            Row("  fixed fee", quote.FixedFee, $"{shares.FixedFee}%"),
            Row("  capacity", quote.Capacity, $"{shares.Capacity}%"),
            Row("Network and system", quote.Network + quote.System, $"{shares.NetworkAndSystem}%"),
            Row("  network", quote.Network),
            Row("  system", quote.System),
            Row("    ASOS", quote.Asos, $"{shares.Asos}% of network and system"),
            Row("Excise", quote.Excise),
            Row("VAT", quote.Vat),
            Row("A year", quote.Total),
            Row("A month", quote.Monthly),
        ];
        if (quote.Canone > 0)
        {
            rows.Add(Row("Canone, a year", quote.Canone));
        }

        if (quote.Instalment is { } instalment)
        {
            rows.Add(Row("Instalment", instalment));
        }

        return string.Join('\n', rows);
    }

    private static string DescribeTerms(Quote quote)
    {
        var terms = quote.Terms;
        return $"{terms.Offer.Id}: {terms.AnnualKwh.Plain()} kWh a year, {terms.Kw.Plain()} kW, "
            + $"{terms.Use.Word()}, {terms.Payment.Word()}, {terms.Delivery.Word()}";
    }

    private static string DescribePrices(Quote quote)
    {
        var pun = quote.PunMonth is { } month ? $", and the PUN of {month.Iso()}" : "";
        return $"At the rates in force on {quote.On.Iso()}{pun}. Shares are of the cost before taxes.";
    }

    private static string Row(string label, decimal euros, string share = "") =>
        $"{label, -20}{euros, 12:N2} EUR  {share}".TrimEnd();
}
