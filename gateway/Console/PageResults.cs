using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Gateway.Console;

/// <summary>For a handler that answers with a page, such as a form that is shown again with its mistakes.</summary>
internal static class PageResults
{
    /// <param name="parameters">An object with a property for each of the page's parameters that is to be set.</param>
    public static IResult Show<TPage>(object parameters, int? status = null)
        where TPage : IComponent =>
        new RazorComponentResult<TPage>(parameters) { PreventStreamingRendering = true, StatusCode = status };
}
