using System.Runtime.CompilerServices;
using System.Text;

namespace Billing.Platform.Storage.Packing;

/// <summary>Reads what <see cref="Packer"/> wrote, in the same order.</summary>
public sealed class Unpacker
{
    private readonly byte[] _bytes;
    private readonly List<string> _texts = [];
    private int _at;

    internal Unpacker(byte[] bytes)
    {
        _bytes = bytes;
        Layout = Count();
    }

    public int Layout { get; }

    public long Whole() => Bits() is var bits && (bits & 1) == 0 ? (long)(bits >> 1) : ~(long)(bits >> 1);

    public int Count() => (int)Whole();

    public bool Flag() => Bits() != 0;

    public T Choice<T>()
        where T : struct, Enum => Unsafe.BitCast<int, T>(Count());

    public decimal Number() => MaybeNumber()!.Value;

    public decimal? MaybeNumber()
    {
        var head = (int)Bits() - 1;
        var low = head < 0 ? 0 : Bits();
        return head < 0
            ? null
            : unchecked(
                new decimal(
                    (int)low,
                    (int)(low >> 32),
                    (head & 2) != 0 ? Count() : 0,
                    (head & 1) != 0,
                    (byte)(head >> 2)
                )
            );
    }

    public string Text()
    {
        var length = Count();
        if (length < 0)
        {
            return _texts[-1 - length];
        }

        _texts.Add(Encoding.UTF8.GetString(_bytes, _at, length));
        _at += length;
        return _texts[^1];
    }

    public YearMonth Month()
    {
        var both = Count();
        return new YearMonth(2000 + (both >> 4), both & 15);
    }

    public LocalDate Day() => Month().OnDayOfMonth(Count());

    public DayRange Days() => new(Day(), Day());

    public Energy Energy() => new(Whole(), Whole(), Whole(), Whole());

    public Stamp Stamp() => new(Day().At(LocalTime.FromNanosecondsSinceMidnight(Whole())), Flag(), Count());

    public T[] List<T>(Func<Unpacker, T> unpack)
    {
        var items = Count() is > 0 and var count ? new T[count] : [];
        for (var n = 0; n < items.Length; n++)
        {
            items[n] = unpack(this);
        }

        return items;
    }

    private ulong Bits()
    {
        var bits = 0UL;
        for (var shift = 0; ; shift += 7)
        {
            var next = _bytes[_at++];
            bits |= (ulong)(next & 0x7f) << shift;
            if (next < 0x80)
            {
                return bits;
            }
        }
    }
}
