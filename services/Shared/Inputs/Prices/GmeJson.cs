using System.Text;
using System.Text.Json;
using Billing.Inputs.Values;

namespace Billing.Inputs.Prices;

/// <summary>
/// What GME's API gives for <c>ME_ZonalPrices</c>: a JSON list with a row for each zone and period. Only the zone
/// <c>PUN</c> is read.
/// </summary>
internal static class GmeJson
{
    private static readonly JsonSerializerOptions Fields = new()
    {
        PropertyNameCaseInsensitive = true,
        AllowDuplicateProperties = false,
    };

    public static bool Resembles(string start) =>
        start.AsSpan().TrimStart().StartsWith('[')
        && start.Contains("\"FlowDate\"", StringComparison.OrdinalIgnoreCase);

    public static FileContent Read(ReadContext intake)
    {
        var rows = PunRows(intake);
        if (rows.Count == 0 && intake.Problems.Count == 0)
        {
            throw new RefusalException(
                "the file has no rows for the zone PUN: it is not GME's file of day-ahead prices"
            );
        }

        // Hourly rows have a Period too. A day is in quarter-hours only if an hour has several.
        var inQuarters = rows.Select(row => row.Value)
            .GroupBy(row => (row.Day.Text, row.Hour.Text))
            .Where(hour => hour.DistinctBy(row => row.Period).Count() > 1)
            .Select(hour => hour.First().Day)
            .ToHashSet();
        var slots = new List<Row<TimeSlot>>();
        foreach (var (line, (day, hour, period, price)) in rows)
        {
            intake.Try(line, () =>
                slots.Add(
                    new Row<TimeSlot>(
                        line,
                        inQuarters.Contains(day)
                            ? GmePrices.Quarter(
                                day,
                                hour,
                                period ?? throw new RefusalException("Period is missing"),
                                price
                            )
                            : GmePrices.Hour(day, hour, price)
                    )
                )
            );
        }

        return GmePrices.WholeDays(slots, intake);
    }

    private static List<Row<PunRow>> PunRows(ReadContext intake)
    {
        var json = intake.File.Content.AsSpan();
        json = json.StartsWith(Encoding.UTF8.Preamble) ? json[Encoding.UTF8.Preamble.Length..] : json;
        var reader = new Utf8JsonReader(json);
        var (rows, line, counted) = (new List<Row<PunRow>>(), 1, 0);
        try
        {
            reader.Read();
            for (var count = 1; reader.Read() && reader.TokenType != JsonTokenType.EndArray; count++)
            {
                (line, counted) = (
                    line + json[counted..(int)reader.TokenStartIndex].Count((byte)'\n'),
                    (int)reader.TokenStartIndex
                );
                var row =
                    count <= Limits.Rows
                        ? JsonSerializer.Deserialize<ZoneRow>(ref reader, Fields)
                        : throw new RefusalException(Limits.TooManyRows);
                if (row?.Zone == "PUN")
                {
                    intake.Try(line, () => rows.Add(new Row<PunRow>(line, PunOf(row))));
                }
            }

            // Fails if anything follows the list.
            reader.Read();
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            intake.EndsAt(
                new RefusalException("the JSON is damaged or cut short, so nothing after this point was read", line)
            );
        }

        return rows;
    }

    private static PunRow PunOf(ZoneRow row)
    {
        _ = Optional("Market", row.Market)?.OneOf("MGP");
        return new PunRow(
            Required("FlowDate", row.FlowDate),
            Required("Hour", row.Hour),
            Optional("Period", row.Period),
            Required("Price", row.Price)
        );
    }

    /// <summary>A number may come with or without quotes.</summary>
    private static Field? Optional(string name, JsonElement? value) =>
        value?.ToString() is { Length: > 0 } text ? new Field(name, text, FixedNotation.TypedCell) : null;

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
