using Billing.Inputs;
using Billing.Platform.Storage.Packing;

namespace Billing.MeterReading.Meters;

// The lists of a meter that grow with every month.

internal sealed class PackedReadings : PackedList<Sourced<RegisterReading>>
{
    protected override Packer PackOne(Packer to, Sourced<RegisterReading> item) =>
        Pack(to, item.Value).Text(item.Source);

    protected override Sourced<RegisterReading> UnpackOne(Unpacker from) =>
        new(
            new RegisterReading
            {
                Pod = Pod.Parse(from.Text()),
                Day = from.Day(),
                Stamp = from.Stamp(),
                Quality = from.Choice<Quality>(),
                Validated = from.Flag(),
                Cancels = from.Flag(),
                PeakKw = from.MaybeNumber(),
                Kind = from.Choice<ReadingKind>(),
                Registers = PackedRegisters.In(from),
            },
            from.Text()
        );

    private static Packer Pack(Packer to, RegisterReading reading) =>
        to.Text(reading.Pod.ToString())
            .Day(reading.Day)
            .Stamp(reading.Stamp)
            .Choice(reading.Quality)
            .Flag(reading.Validated)
            .Flag(reading.Cancels)
            .Number(reading.PeakKw)
            .Choice(reading.Kind)
            .Maybe(reading.Registers, PackedRegisters.Pack);
}

internal sealed class PackedCurveDays : PackedList<CurveDayTotal>
{
    protected override Packer PackOne(Packer to, CurveDayTotal item) =>
        to.Day(item.Day)
            .Choice(item.Quality)
            .Stamp(item.Stamp)
            .Energy(item.Wh)
            .Maybe(item.Varh, (to, varh) => to.Energy(varh))
            .Number(item.PeakKw)
            .Maybe(item.Registers, PackedRegisters.Pack)
            .Text(item.Shape)
            .Text(item.Source);

    protected override CurveDayTotal UnpackOne(Unpacker from) =>
        new(
            from.Day(),
            from.Choice<Quality>(),
            from.Stamp(),
            from.Energy(),
            from.Flag() ? from.Energy() : null,
            from.Number(),
            PackedRegisters.In(from),
            from.Text(),
            from.Text()
        );
}

internal sealed class PackedSettled : PackedList<SettledMonth>
{
    protected override Packer PackOne(Packer to, SettledMonth item) =>
        to.Text(item.Supply.Pod.ToString())
            .Day(item.Supply.Start)
            .Month(item.Month)
            .Whole(item.Version)
            .Text(item.Fingerprint);

    protected override SettledMonth UnpackOne(Unpacker from) =>
        new(new SupplyId(Pod.Parse(from.Text()), from.Day()), from.Month(), from.Count(), from.Text());
}

file static class PackedRegisters
{
    public static Packer Pack(Packer to, Registers registers) =>
        to.Maybe(registers.Active, Pack)
            .Number(registers.Total)
            .Number(registers.Spare)
            .Maybe(registers.Reactive, Pack)
            .Number(registers.Ka)
            .Number(registers.Kr);

    public static Registers? In(Unpacker from) =>
        !from.Flag()
            ? null
            : new Registers
            {
                Active = BandsIn(from),
                Total = from.MaybeNumber(),
                Spare = from.MaybeNumber(),
                Reactive = BandsIn(from),
                Ka = from.MaybeNumber(),
                Kr = from.MaybeNumber(),
            };

    private static Packer Pack(Packer to, BandRegisters bands) => to.Number(bands.F1).Number(bands.F2).Number(bands.F3);

    private static BandRegisters? BandsIn(Unpacker from) =>
        from.Flag() ? new BandRegisters(from.Number(), from.Number(), from.Number()) : null;
}
