namespace Billing.UnitTests.Architecture;

/// <summary>The architecture's rules. Each gives what breaks it. docs/development.md says why they hold.</summary>
internal static class Rules
{
    /// <summary>A module uses only those before it.</summary>
    public static readonly string[] InvoicingModules =
    [
        "Common",
        "Companies",
        "Bills",
        "Accounts",
        "Plans",
        "Receivables",
        "Documents",
        "Arrangements",
        "Dunning",
        "Mailboxes",
        "Issuing",
        "Setup",
        "Intake",
        "Reports",
    ];

    public static readonly string[] Services = ["Supplies", "MeterReading", "IndexIngestion", "Rating", "Invoicing"];

    /// <summary>What each library may use. A service or the gateway may use any library, and nothing else.</summary>
    public static readonly Dictionary<string, string[]> Libraries = new()
    {
        ["Contracts"] = [],
        ["Platform"] = ["Contracts"],
        ["Pricing"] = ["Contracts"],
        ["Inputs"] = ["Contracts", "Pricing"],
        ["Pdf"] = ["Contracts", "Pricing"],
        ["ServiceDefaults"] = ["Contracts", "Platform", "Pricing", "Inputs"],
    };

    /// <summary>A type whose name ends so loads, stores or sends. Every other type only decides.</summary>
    private static readonly string[] ShellRoles =
    [
        "Batch",
        "Checks",
        "Client",
        "Commands",
        "Download",
        "Gauges",
        "Handler",
        "Handlers",
        "Importer",
        "Module",
        "Program",
        "Publisher",
        "Queries",
        "Routes",
        "Store",
        "Worker",
    ];

    private static readonly string[] Database = ["Marten.", "Npgsql.", "JasperFx.", "Weasel."];
    private static readonly string[] DatabaseOfPlatform =
    [
        "Billing.Platform.Storage.Store",
        "Billing.Platform.Storage.UnitOfWork",
    ];
    private static readonly string[] Broker = ["MassTransit.", "RabbitMQ."];

    public static IEnumerable<string> ForbiddenReferences(string project, IEnumerable<string> references)
    {
        var allowed = Libraries.GetValueOrDefault(project) ?? [.. Libraries.Keys];
        return references.Except(allowed.Select(library => $"Billing.{library}"));
    }

    /// <param name="root">The namespace that holds the modules. A folder that is none of them may use nothing.</param>
    public static IEnumerable<TypeUse> AgainstModuleOrder(IEnumerable<TypeUse> uses, string root)
    {
        var within = uses.Where(use => IsIn(use.User, root) && IsIn(use.Used, root));
        return within.Where(use => PlaceOf(use.User) < 0 || PlaceOf(use.Used) > PlaceOf(use.User));

        int PlaceOf(string type) => Array.IndexOf(InvoicingModules, type[(root.Length + 1)..].Split('.')[0]);
    }

    public static IEnumerable<TypeUse> DatabaseInDecisions(IReadOnlyList<TypeUse> uses) =>
        InDecisions(uses, IsDatabase);

    /// <summary>A decision is given its day.</summary>
    public static IEnumerable<TypeUse> ClockInDecisions(IReadOnlyList<TypeUse> uses) =>
        InDecisions(uses, use => use.Used == "NodaTime.IClock" || IsMachineClock(use));

    /// <summary>A service sends and consumes through Platform. Only the sagas' own machinery sees MassTransit.</summary>
    public static IEnumerable<TypeUse> BrokerOutsideSagas(IEnumerable<TypeUse> uses) =>
        uses.Where(use => StartsWithAny(use.Used, Broker) && !IsSagaMachinery(use.User));

    public static IEnumerable<TypeUse> MachineClock(IEnumerable<TypeUse> uses) => uses.Where(IsMachineClock);

    /// <summary>A deciding type may not use what is forbidden, nor a type that does, however many steps away.</summary>
    private static IEnumerable<TypeUse> InDecisions(IReadOnlyList<TypeUse> uses, Func<TypeUse, bool> isForbidden)
    {
        var usersOf = uses.ToLookup(use => use.Used, use => use.User);
        var tainted = uses.Where(isForbidden).Select(use => use.User).ToHashSet();
        var toFollow = new Queue<string>(tainted);
        while (toFollow.TryDequeue(out var type))
        {
            foreach (var user in usersOf[type].Where(tainted.Add))
            {
                toFollow.Enqueue(user);
            }
        }

        var byDeciders = uses.Where(use => IsDeciding(use.User) && use.Used != use.User);
        return byDeciders.Where(use => isForbidden(use) || tainted.Contains(use.Used));
    }

    private static bool IsDeciding(string type) =>
        IsIn(type, "Billing") && !ShellRoles.Any(role => type.EndsWith(role, StringComparison.Ordinal));

    private static bool IsDatabase(TypeUse use) =>
        StartsWithAny(use.Used, Database) || DatabaseOfPlatform.Contains(use.Used);

    private static bool IsMachineClock(TypeUse use) =>
        use
            is { Used: "NodaTime.SystemClock" }
                or { Used: "System.TimeProvider", Member: "get_System" }
                or {
                    Used: "System.DateTime" or "System.DateTimeOffset",
                    Member: "get_Now" or "get_UtcNow" or "get_Today"
                };

    private static bool IsSagaMachinery(string type) =>
        IsIn(type, "Billing.Invoicing.Plans.Sagas")
        || type.EndsWith("Machine", StringComparison.Ordinal)
        || type.EndsWith("Saga", StringComparison.Ordinal);

    private static bool IsIn(string type, string space) => type.StartsWith($"{space}.", StringComparison.Ordinal);

    private static bool StartsWithAny(string type, string[] starts) =>
        starts.Any(start => type.StartsWith(start, StringComparison.Ordinal));
}
