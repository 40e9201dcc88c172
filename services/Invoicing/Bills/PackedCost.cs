using System.Text.Json;
using Billing.Platform.Storage.Packing;

namespace Billing.Invoicing.Bills;

internal sealed class PackedCost : Packed<MonthCost>
{
    // The terms are few, and gain fields more often than the rest, so they stay JSON.
    protected override Packer Pack(Packer to, MonthCost value) =>
        to.Number(value.Kwh)
            .Number(value.EstimatedKwh)
            .Text(JsonSerializer.Serialize(value.Terms, BillingJson.Options))
            .List(value.Lines, Pack)
            .Maybe(value.Metered, Pack);

    protected override MonthCost Unpack(Unpacker from) =>
        new(
            from.Number(),
            from.Number(),
            JsonSerializer.Deserialize<List<Terms>>(from.Text(), BillingJson.Options)!,
            from.List(LineIn)
        )
        {
            Metered = from.Flag() ? MeteredIn(from) : null,
        };

    private static Packer Pack(Packer to, Line line) =>
        to.Choice(line.Section)
            .Text(line.Component)
            .Choice(line.Quota)
            .Maybe(line.Band, (to, band) => to.Choice(band))
            .Days(line.Days)
            .Number(line.Quantity)
            .Text(line.Unit)
            .Number(line.UnitPrice)
            .Number(line.Amount)
            .Number(line.VatRate)
            .Text(line.Formula)
            .List(line.Inputs, (to, input) =>
                to.Text(input.Name).Number(input.Value).Choice(input.Kind).Text(input.Source)
            );

    private static Line LineIn(Unpacker from) =>
        new()
        {
            Section = from.Choice<Section>(),
            Component = from.Text(),
            Quota = from.Choice<Quota>(),
            Band = from.Flag() ? from.Choice<Band>() : null,
            Days = from.Days(),
            Quantity = from.Number(),
            Unit = from.Text(),
            UnitPrice = from.Number(),
            Amount = from.Number(),
            VatRate = from.MaybeNumber(),
            Formula = from.Text(),
            Inputs = from.List(from => new Input(from.Text(), from.Number(), from.Choice<InputKind>(), from.Text())),
        };

    private static Packer Pack(Packer to, Metered metered) =>
        to.Energy(metered.Wh)
            .Choice(metered.Quality)
            .Number(metered.PeakKw)
            .Maybe(metered.Reactive, (to, varh) => to.Energy(varh))
            .List(metered.Readings, (to, reading) =>
                to.Day(reading.Day)
                    .Choice(reading.Quality)
                    .List(reading.Registers, (to, register) => to.Number(register))
                    .Number(reading.Ka)
            );

    private static Metered MeteredIn(Unpacker from) =>
        new(
            from.Energy(),
            from.Choice<Quality>(),
            from.MaybeNumber(),
            from.Flag() ? from.Energy() : null,
            from.List(from => new ShownReading(
                from.Day(),
                from.Choice<Quality>(),
                from.List(from => from.Number()),
                from.MaybeNumber()
            ))
        );
}
