using Billing.Platform.Storage;
using Billing.UnitTests.Pins;
using Marten;

namespace Billing.IntegrationTests;

/// <summary>
/// Batches are written into Marten's tables without Marten, so a new release of it must still write what we do.
/// </summary>
public sealed class BatchWriterTests(SharedSystem shared) : StackTest(shared)
{
    private static readonly (string Table, string Key)[] Tables =
    [
        ("mt_doc_note", "id"),
        ("mt_streams", "id"),
        ("mt_events", "stream_id || '#' || version"),
    ];

    /// <summary>
    /// Random ids and times, of which it can only be compared whether they are set and when they change.
    /// </summary>
    private static readonly string[] Unrepeatable =
    [
        "mt_doc_note.mt_version",
        "mt_doc_note.mt_last_modified",
        "mt_streams.timestamp",
        "mt_streams.created",
        "mt_events.id",
        "mt_events.timestamp",
    ];

    private static readonly Entry[][] Batches =
    [
        [New("continued", events: 2), New("updated", events: 0), New("untouched", events: 1)],
        [
            Changed("continued", events: 3),
            Changed("updated", events: 0),
            New("inserted", events: 1),
            Changed("upserted", events: 2),
        ],
    ];

    [Fact]
    public async Task A_batch_leaves_the_same_rows_as_Martens_session()
    {
        var martens = await CellsAfter(WriteThroughSession);
        var ours = await CellsAfter(WriteAsBatch);

        var changes = Pin.Changes(martens, ours);
        Assert.True(
            changes.Count == 0,
            $"Marten wrote (-), and the batch writer wrote (+):\n{string.Join('\n', changes)}"
        );
        Assert.Contains("2 mt_streams.version of note/continued: 5", ours);
        Assert.Contains("2 mt_doc_note.mt_version of updated: changed", ours);
    }

    [Fact]
    public async Task A_row_that_differs_is_found()
    {
        var martens = await CellsAfter(WriteThroughSession);
        var reversed = await CellsAfter(
            (work, entry) => WriteAsBatch(work, entry with { Events = [.. entry.Events.Reverse()] })
        );

        Assert.Contains(Pin.Changes(martens, reversed), change =>
            change.Contains("mt_events.data of note/continued#1")
        );
    }

    private static void WriteAsBatch(UnitOfWork work, Entry entry)
    {
        if (entry is { IsNew: true, Events: [] })
        {
            work.Insert(entry.Note);
        }
        else
        {
            work.StoreWithEvents(entry.Note, entry.Events);
        }
    }

    private static void WriteThroughSession(UnitOfWork work, Entry entry)
    {
        if (entry.IsNew)
        {
            work.Session.Insert(entry.Note);
        }
        else
        {
            work.Session.Store(entry.Note);
        }

        if (entry.Events.Length > 0)
        {
            work.Session.Events.Append($"{Note.StreamPrefix}/{entry.Note.Id}", entry.Events);
        }
    }

    private static Entry New(string id, int events) =>
        new(new Note(id, 10.50m, null, Quality.SelfRead), IsNew: true, EventsOf(events));

    private static Entry Changed(string id, int events) =>
        new(new Note(id, -0.001m, new LocalDate(2026, 3, 29), Quality.Actual), IsNew: false, EventsOf(events));

    private static object[] EventsOf(int count) =>
        [
            .. Enumerable
                .Range(1, count)
                .Select(n => n % 2 == 0 ? (object)new NoteSigned(n) : new NoteWritten($"Forlì's \"{n}\" ⚡")),
        ];

    private static void Register(StoreOptions store) =>
        store.Event<NoteWritten>("written").Event<NoteSigned>("signed").Document<Note>().Index(note => note.Amount);

    /// <summary>Every column of every row, after each batch.</summary>
    private async Task<List<string>> CellsAfter(Action<UnitOfWork, Entry> write)
    {
        await using var schema = await ScratchSchema.Create(Stack.Running, Stack.Clock, Register);
        Dictionary<string, string> before = [];
        List<string> lines = [];
        foreach (var (number, batch) in Batches.Index())
        {
            await schema.Store.InTransaction(work =>
            {
                Array.ForEach(batch, entry => write(work, entry));
                return Task.CompletedTask;
            });
            foreach (var (column, row, value) in await Cells(schema))
            {
                var cell = $"{column} of {row}";
                var isComparable = value == "null" || !Unrepeatable.Contains(column);
                lines.Add(
                    $"{number + 1} {cell}: {(isComparable ? value : Fate(before.GetValueOrDefault(cell), value))}"
                );
                before[cell] = value;
            }
        }

        return lines;

        static string Fate(string? earlier, string now) =>
            earlier switch
            {
                null => "set",
                _ when earlier == now => "kept",
                _ => "changed",
            };
    }

    private static Task<List<(string Column, string Row, string Value)>> Cells(ScratchSchema schema)
    {
        var queries = Tables.Select(each =>
            $"select '{each.Table}.' || key, {each.Key}, value::text from {schema.Name}.{each.Table} as t, jsonb_each(to_jsonb(t))"
        );
        return schema.Store.InTransaction(work =>
            work.Query(string.Join(" union all ", queries), row =>
                (row.GetString(0), row.GetString(1), row.GetString(2))
            )
        );
    }

    public sealed record Note(string Id, decimal Amount, LocalDate? PaidOn, Quality Quality) : IDocument
    {
        public static string StreamPrefix => "note";

        public bool IsPaid => PaidOn is not null;
    }

    public sealed record NoteWritten(string Text);

    public sealed record NoteSigned(int Times);

    private sealed record Entry(Note Note, bool IsNew, object[] Events);
}
