using System.Text;
using System.Text.Json;
using Billing.Inputs.Values;

namespace Billing.Inputs.Prices;

/// <summary>
/// What GME's API gives for <c>ME_ZonalPrices</c>: a JSON list with a row for each zone and period.
/// Only the zone <c>PUN</c> is read.
/// </summary>
internal static class GmeJson
{
    private static readonly JsonSerializerOptions RowOptions = new()
    {
        PropertyNameCaseInsensitive = true,
        AllowDuplicateProperties = false,
    };

    public static bool Resembles(string start) =>
        start.AsSpan().TrimStart().StartsWith('[')
        && start.Contains("\"FlowDate\"", StringComparison.OrdinalIgnoreCase);

    public static FileContent Read(ReadContext context)
    {
        var rows = ReadPunRows(context);
        if (rows.Count == 0 && context.Problems.Count == 0)
        {
            throw new RefusalException(
                "the file has no rows for the zone PUN: it is not GME's file of day-ahead prices"
            );
        }

        var daysInQuarters = FindDaysInQuarters(rows.Select(row => row.Value));
        var slots = new List<Row<TimeSlot>>();
        foreach (var (line, row) in rows)
        {
            context.ReadOrSetAside(line, () => slots.Add(new(line, ReadSlot(row, daysInQuarters))));
        }

        return GmePrices.ToWholeDays(slots, context);
    }

    /// <summary>Hourly rows have a Period too. A day is in quarter-hours only if an hour has several.</summary>
    private static HashSet<string> FindDaysInQuarters(IEnumerable<PunRow> rows)
    {
        var hours = rows.GroupBy(row => (Day: row.Day.Text, Hour: row.Hour.Text));
        var dividedHours = hours.Where(hour => hour.DistinctBy(row => row.Period).Count() > 1);
        return [.. dividedHours.Select(hour => hour.Key.Day)];
    }

    private static TimeSlot ReadSlot(PunRow row, HashSet<string> daysInQuarters)
    {
        if (!daysInQuarters.Contains(row.Day.Text))
        {
            return GmePrices.ReadHour(row.Day, row.Hour, row.Price);
        }

        var period = row.Period ?? throw new RefusalException("Period is missing");
        return GmePrices.ReadQuarter(row.Day, row.Hour, period, row.Price);
    }

    private static List<Row<PunRow>> ReadPunRows(ReadContext context)
    {
        var json = SkipByteOrderMark(context.File.Content);
        var reader = new Utf8JsonReader(json);
        var rows = new List<Row<PunRow>>();
        var line = 1;
        var previousStart = 0;
        try
        {
            // The list's opening bracket.
            reader.Read();
            for (var count = 1; reader.Read() && reader.TokenType != JsonTokenType.EndArray; count++)
            {
                if (count > Limits.Rows)
                {
                    throw new RefusalException(Limits.TooManyRows);
                }

                var start = (int)reader.TokenStartIndex;
                line += json[previousStart..start].Count((byte)'\n');
                previousStart = start;

                var row = JsonSerializer.Deserialize<ZoneRow>(ref reader, RowOptions);
                if (row?.Zone == "PUN")
                {
                    context.ReadOrSetAside(line, () => rows.Add(new(line, ToPunRow(row))));
                }
            }

            // Fails if anything follows the list.
            reader.Read();
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            context.ReportBreak(
                new RefusalException("the JSON is damaged or cut short, so nothing after this point was read", line)
            );
        }

        return rows;
    }

    private static ReadOnlySpan<byte> SkipByteOrderMark(ReadOnlySpan<byte> json) =>
        json.StartsWith(Encoding.UTF8.Preamble) ? json[Encoding.UTF8.Preamble.Length..] : json;

    private static PunRow ToPunRow(ZoneRow row)
    {
        GmePrices.RequireDayAheadMarket(Optional("Market", row.Market));
        return new PunRow(
            Required("FlowDate", row.FlowDate),
            Required("Hour", row.Hour),
            Optional("Period", row.Period),
            Required("Price", row.Price)
        );
    }

    /// <summary>A number may come with or without quotes.</summary>
    private static Field? Optional(string name, JsonElement? value)
    {
        var text = value?.ToString();
        return string.IsNullOrEmpty(text) ? null : new Field(name, text, FixedNotation.TypedCell);
    }

    private static Field Required(string name, JsonElement? value) =>
        Optional(name, value) ?? throw new RefusalException($"{name} is missing");

    private sealed record ZoneRow(
        string? Zone,
        JsonElement? Market,
        JsonElement? FlowDate,
        JsonElement? Hour,
        JsonElement? Period,
        JsonElement? Price
    );

    private sealed record PunRow(Field Day, Field Hour, Field? Period, Field Price);
}
