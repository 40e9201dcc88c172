using Billing.Platform.Api;

namespace Billing.Gateway.Console.Work;

/// <summary>One kind of thing that needs a person.</summary>
/// <param name="Name">As in the address of its own page, <c>/work/{name}</c>.</param>
public sealed record WorkListSource(string Name, string Title, Func<PageRequest, Task<Page<WorkItem>>> List);
