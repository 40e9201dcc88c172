using System.Runtime.CompilerServices;
using System.Text;
using static Billing.Platform.Storage.Packing.PackedFormat;

namespace Billing.Platform.Storage.Packing;

/// <summary>Reads what <see cref="Packer"/> wrote, in the same order.</summary>
public sealed class Unpacker
{
    private readonly byte[] _bytes;
    private readonly List<string> _texts = [];
    private int _position;

    internal Unpacker(byte[] bytes)
    {
        _bytes = bytes;
        Layout = Count();
    }

    public int Layout { get; }

    public long Whole()
    {
        var bits = Bits();
        var isNegative = (bits & 1) != 0;
        var value = (long)(bits >> 1);
        return isNegative ? ~value : value;
    }

    public int Count() => (int)Whole();

    public bool Flag() => Bits() != 0;

    public T Choice<T>()
        where T : struct, Enum => Unsafe.BitCast<int, T>(Count());

    public decimal Number() => MaybeNumber() ?? throw new InvalidOperationException("A packed number is missing.");

    public decimal? MaybeNumber()
    {
        var head = (int)Bits() - 1;
        if (head < 0)
        {
            return null;
        }

        var lowWords = Bits();
        var highWord = (head & HighWordFlag) != 0 ? Count() : 0;
        var isNegative = (head & NegativeFlag) != 0;
        var scale = head >> ScaleShift;
        return unchecked(new decimal((int)lowWords, (int)(lowWords >> 32), highWord, isNegative, (byte)scale));
    }

    public string Text()
    {
        var length = Count();
        if (length < 0)
        {
            return _texts[-1 - length];
        }

        _texts.Add(Encoding.UTF8.GetString(_bytes, _position, length));
        _position += length;
        return _texts[^1];
    }

    public YearMonth Month()
    {
        var yearAndMonth = Count();
        return new YearMonth(BaseYear + (yearAndMonth >> MonthBits), yearAndMonth & MonthMask);
    }

    public LocalDate Day() => Month().OnDayOfMonth(Count());

    public DayRange Days() => new(Day(), Day());

    public Energy Energy() => new(Whole(), Whole(), Whole(), Whole());

    public Stamp Stamp() => new(Day().At(LocalTime.FromNanosecondsSinceMidnight(Whole())), Flag(), Count());

    public T[] List<T>(Func<Unpacker, T> unpack)
    {
        var count = Count();
        var items = count > 0 ? new T[count] : [];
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
            var next = _bytes[_position++];
            bits |= (ulong)(next & 0x7f) << shift;
            if (next < 0x80)
            {
                return bits;
            }
        }
    }
}
