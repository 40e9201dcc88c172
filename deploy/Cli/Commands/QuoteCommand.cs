using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using Billing.Inputs;
using Billing.Pricing.Calendar;
using Billing.Pricing.Months;
using Billing.Pricing.Quotes;
using Billing.Pricing.Rates;
using NodaTime.Text;

namespace Billing.Cli.Commands;

/// <summary>Quotes from the offers, rates and prices that ship with the product. It needs no server.</summary>
internal static class QuoteCommand
{
    public static Command Create(Option<bool> json)
    {
        var offer = new Argument<string>("OFFER")
        {
            Description = "The id of an offer that ships, or the path of an offer file",
        };
        var kwh = new Option<string?>("--kwh")
        {
            Description = "Annual consumption. Left out, it is the offer's typical figure",
        };
        var kw = new Option<string>("--kw") { Description = "Committed power", Required = true };
        var on = new Option<string?>("--on") { Description = "The day of the quote. Left out, it is today" };
        var canone = new Option<bool>("--canone") { Description = "The holder owes the TV licence" };
        var (use, treatment, voltage) = (
            Choice<Use>("--use", null),
            Choice<Treatment>("--treatment", Treatment.Bands),
            Choice<Voltage>("--voltage", Voltage.Low)
        );
        var (payment, delivery) = (
            Choice<Payment>("--payment", Payment.DirectDebit),
            Choice<Delivery>("--delivery", Delivery.Email)
        );

        var command = new Command("quote", "Prints a year's cost by section, and the instalment")
        {
            offer,
            kwh,
            kw,
            use,
            on,
            treatment,
            voltage,
            payment,
            delivery,
            canone,
            json,
        };
        command.SetAction(given =>
        {
            var request = new QuoteRequest
            {
                Offer = given.GetRequiredValue(offer),
                AnnualKwh = given.GetValue(kwh) is { } annual ? Number(annual) : null,
                Kw = Number(given.GetRequiredValue(kw)),
                Use = Chosen<Use>(given, use),
                Treatment = Chosen<Treatment>(given, treatment),
                Voltage = Chosen<Voltage>(given, voltage),
                Payment = Chosen<Payment>(given, payment),
                Delivery = Chosen<Delivery>(given, delivery),
                Canone = given.GetValue(canone),
            };
            var quote = Quote(request, given.GetValue(on) is { } day ? Day(day) : SystemClock.Instance.Today());
            Console.WriteLine(
                given.GetValue(json) ? JsonSerializer.Serialize(quote, BillingJson.Options) : Table(quote)
            );
        });
        return command;
    }

    private static Quote Quote(QuoteRequest request, LocalDate on)
    {
        var own =
            File.Exists(request.Offer) && new FileInfo(request.Offer).Length <= Limits.FileBytes
                ? new InputFile(request.Offer, File.ReadAllBytes(request.Offer))
                : null;
        var offers = (own is null ? Shipped.Offers() : [own])
            .Select(file => Content<OfferContent>(file).Offer)
            .ToDictionary(offer => new OfferRef(offer.Id, 1));
        var rates = new RatesPublished(
            1,
            Shipped.Rates().Name,
            on,
            Content<RatesContent>(Shipped.Rates()).Rates,
            Content<RatesContent>(Shipped.Components()).Components
        );
        var markets = Content<MonthlyPunContent>(Shipped.MonthlyPun())
            .Months.ToDictionary(
                row => row.Value.Month,
                row => new Market(
                    new MarketMonth(row.Value.Month, 1, on)
                    {
                        Means = new(row.Value.Means, Sources.File(Shipped.MonthlyPun().Name, row.Line)),
                    }
                )
            );

        var (quote, causes) = QuoteOrders.Answer(
            own is null ? request : request with { Offer = offers.Keys.Single().Id },
            on,
            new PriceLists(Shipped.Calendar(), new RateBook([rates]), markets, offers)
        );
        return quote ?? throw new CommandException(string.Join("; ", causes));

        T Content<T>(InputFile file)
            where T : FileContent =>
            InputReader.Read(file, new ReadOptions(null, on.AtMidnight(), new SiiCodes())) is var read
            && read.Content is T content
                ? content
                : throw new CommandException(
                    read.Problems is [var problem, ..]
                        ? problem.In(file.Name)
                        : $"{file.Name} holds {read.Kind.Word()}, not an offer"
                );
    }

    private static string Table(Quote quote)
    {
        var (terms, shares) = (quote.Terms, quote.Shares);
        string?[] rows =
        [
            $"{terms.Offer.Id}: {terms.AnnualKwh.Plain()} kWh a year, {terms.Kw.Plain()} kW, {terms.Use.Word()}, {terms.Payment.Word()}, {terms.Delivery.Word()}",
            $"At the rates in force on {quote.On.Iso()}{(quote.PunMonth is { } month ? $", and the PUN of {month.Iso()}" : "")}. Shares are of the cost before taxes.",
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
            quote.Canone > 0 ? Row("Canone, a year", quote.Canone) : null,
            quote.Instalment is { } instalment ? Row("Instalment", instalment) : null,
        ];
        return string.Join('\n', rows.OfType<string>());

        static string Row(string label, decimal euros, string share = "") =>
            $"{label, -20}{euros, 12:N2} EUR  {share}".TrimEnd();
    }

    private static Option<string> Choice<T>(string name, T? usual)
        where T : struct, Enum =>
        new Option<string>(name)
        {
            Required = usual is null,
            DefaultValueFactory = usual is { } word ? _ => word.Word() : null,
        }.AcceptOnlyFromAmong([.. Enum.GetValues<T>().Select(choice => choice.Word())]);

    private static T Chosen<T>(ParseResult given, Option<string> option)
        where T : struct, Enum => Enum.GetValues<T>().Single(choice => choice.Word() == given.GetValue(option));

    /// <summary>A comma or three decimals may mean thousands to whoever typed them.</summary>
    private static decimal Number(string text) =>
        decimal.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number)
        && number.Scale < 3
            ? number
            : throw new CommandException($"'{text}' is not a plain number: write it as 2700 or 4.5");

    private static LocalDate Day(string text) =>
        LocalDatePattern.Iso.Parse(text) is { Success: true, Value: var day } && Rome.BillableDays.Contains(day)
            ? day
            : throw new CommandException($"'{text}' is not a day: write it as 2026-03-01");
}
