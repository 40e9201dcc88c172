using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using static Billing.Platform.Storage.Packing.PackedFormat;

namespace Billing.Platform.Storage.Packing;

/// <summary>
/// Writes values one after another, for <see cref="Unpacker"/>. Nothing is lost, not even a decimal's scale.
/// </summary>
public sealed class Packer
{
    private readonly ArrayBufferWriter<byte> _bytes = new(512);
    private readonly Dictionary<string, int> _texts = [];

    internal Packer(int layout) => Whole(layout);

    internal ReadOnlySpan<byte> Written => _bytes.WrittenSpan;

    /// <summary>Seven bits to a byte, with the sign in the lowest.</summary>
    public Packer Whole(long value) => Bits(unchecked((ulong)((value << 1) ^ (value >> 63))));

    public Packer Flag(bool value) => Bits(value ? 1u : 0);

    /// <summary>By its number, so a kind of choice that is packed may only be added to at its end.</summary>
    public Packer Choice<T>(T value)
        where T : struct, Enum => Whole(Unsafe.BitCast<T, int>(value));

    public Packer Number(decimal? value)
    {
        if (value is not { } number)
        {
            return Bits(0);
        }

        Span<int> parts = stackalloc int[4];
        decimal.GetBits(number, parts);
        var lowWords = unchecked((uint)parts[0] | ((ulong)(uint)parts[1] << 32));
        var highWord = parts[2];
        var highWordFlag = highWord != 0 ? HighWordFlag : 0;
        var negativeFlag = parts[3] < 0 ? NegativeFlag : 0;
        var head = (number.Scale << ScaleShift) | highWordFlag | negativeFlag;

        Bits(1 + (uint)head);
        Bits(lowWords);
        if (highWord != 0)
        {
            Whole(highWord);
        }

        return this;
    }

    /// <summary>A text that comes again is written as its place among the earlier ones.</summary>
    public Packer Text(string value)
    {
        if (_texts.TryGetValue(value, out var place))
        {
            return Whole(-1 - place);
        }

        _texts[value] = _texts.Count;
        Whole(Encoding.UTF8.GetByteCount(value));
        Encoding.UTF8.GetBytes(value, _bytes);
        return this;
    }

    public Packer Month(YearMonth month) => Whole(((month.Year - BaseYear) << MonthBits) + month.Month);

    public Packer Day(LocalDate day) => Month(day.ToYearMonth()).Whole(day.Day);

    public Packer Days(DayRange days) => Day(days.From).Day(days.To);

    public Packer Energy(Energy wh) => Whole(wh.F1).Whole(wh.F2).Whole(wh.F3).Whole(wh.Unbanded);

    public Packer Stamp(Stamp stamp) =>
        Day(stamp.At.Date).Whole(stamp.At.NanosecondOfDay).Flag(stamp.Rectification).Whole(stamp.Sequence);

    public Packer Maybe<T>(T? value, Func<Packer, T, Packer> pack)
        where T : class => value is null ? Flag(false) : pack(Flag(true), value);

    public Packer Maybe<T>(T? value, Func<Packer, T, Packer> pack)
        where T : struct => value is null ? Flag(false) : pack(Flag(true), value.Value);

    public Packer List<T>(IReadOnlyList<T> items, Func<Packer, T, Packer> pack)
    {
        Whole(items.Count);
        for (var n = 0; n < items.Count; n++)
        {
            pack(this, items[n]);
        }

        return this;
    }

    /// <summary>Seven bits to a byte, lowest first. A byte's top bit says that another follows.</summary>
    private Packer Bits(ulong bits)
    {
        var room = _bytes.GetSpan(10);
        var used = 0;
        for (; bits >= 0x80; bits >>= 7)
        {
            room[used++] = (byte)((bits & 0x7f) | 0x80);
        }

        room[used] = (byte)bits;
        _bytes.Advance(used + 1);
        return this;
    }
}
