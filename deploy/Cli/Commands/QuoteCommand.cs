using System.CommandLine;
using System.Text.Json;
using Billing.Inputs;
using Billing.Pricing.Months;
using Billing.Pricing.Offers;
using Billing.Pricing.Quotes;
using Billing.Pricing.Rates;

namespace Billing.Cli.Commands;

/// <summary>Quotes from the offers, rates and prices that ship with the product. It needs no server.</summary>
internal static class QuoteCommand
{
    /// <summary>With no store, every offer, rate and price is in its first version.</summary>
    private const int FirstVersion = 1;

    public static Command Create()
    {
        var options = new QuoteOptions();
        var json = SharedOptions.Json();
        var command = new Command("quote", "Prints a year's cost by section, and the instalment");
        options.AddTo(command);
        command.Add(json);
        command.SetAction(given =>
        {
            var quote = Calculate(options.ReadRequest(given), options.ReadDay(given));
            Console.WriteLine(
                given.GetValue(json) ? JsonSerializer.Serialize(quote, BillingJson.Options) : QuoteTable.Format(quote)
            );
        });
        return command;
    }

    private static Quote Calculate(QuoteRequest request, LocalDate on)
    {
        var ownOffer = OpenOfferFile(request.Offer);
        var offers = ReadOffers(ownOffer is null ? Shipped.Offers() : [ownOffer], on);
        if (ownOffer is not null)
        {
            request = request with { Offer = offers.Keys.Single().Id };
        }

        var lists = new PriceLists(Shipped.Calendar(), ReadRates(on), ReadMarkets(on), offers);
        var (quote, causes) = QuoteOrders.Answer(request, on, lists);
        return quote ?? throw new CommandException(string.Join("; ", causes));
    }

    /// <returns>
    /// Null if the text is not the path of a file that could be an offer. It is then taken for an id.
    /// </returns>
    private static InputFile? OpenOfferFile(string idOrPath)
    {
        var isFile = File.Exists(idOrPath) && new FileInfo(idOrPath).Length <= Limits.FileBytes;
        return isFile ? new InputFile(idOrPath, File.ReadAllBytes(idOrPath)) : null;
    }

    private static Dictionary<OfferRef, Offer> ReadOffers(IEnumerable<InputFile> files, LocalDate on) =>
        files
            .Select(file => Read<OfferContent>(file, on).Offer)
            .ToDictionary(offer => new OfferRef(offer.Id, FirstVersion));

    private static RateBook ReadRates(LocalDate on)
    {
        InputFile[] files = [Shipped.Components(), Shipped.Rates(), Shipped.MoreRates()];
        return new RateBook(files.Select(Publish));

        RatesPublished Publish(InputFile file)
        {
            var content = Read<RatesContent>(file, on);
            return new RatesPublished(FirstVersion, file.Name, on, content.Rates, content.Components);
        }
    }

    private static Dictionary<YearMonth, Market> ReadMarkets(LocalDate on)
    {
        var file = Shipped.MonthlyPun();
        var markets = new Dictionary<YearMonth, Market>();
        foreach (var row in Read<MonthlyPunContent>(file, on).Months)
        {
            var month = new MarketMonth(row.Value.Month, FirstVersion, on)
            {
                Means = new(row.Value.Means, Sources.File(file.Name, row.Line)),
            };
            markets.Add(row.Value.Month, new Market(month));
        }

        return markets;
    }

    private static T Read<T>(InputFile file, LocalDate on)
        where T : FileContent
    {
        var read = InputReader.Read(file, new ReadOptions(null, on.AtMidnight(), new SiiCodes()));
        if (read.Content is T content)
        {
            return content;
        }

        if (read.Problems is [var problem, ..])
        {
            throw new CommandException(problem.In(file.Name));
        }

        throw new CommandException($"{file.Name} holds {read.Kind.Word()}, not an offer");
    }
}
