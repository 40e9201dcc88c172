namespace Billing.Gateway.Access;

/// <summary>Each may do all that the ones before it may.</summary>
public enum Role { Viewer, Operator, Administrator }

/// <summary>Who sent a request.</summary>
/// <param name="Name">A user's name, or <c>key:</c> and a key's.</param>
/// <param name="Session">Null for a key.</param>
internal sealed record Caller(string Name, Role Role, string? Session = null);

/// <summary>The least role for a route. One that has none needs a viewer to read and an operator to change, so a new route is closed until someone opens it.</summary>
/// <param name="Role">Null opens the route to anyone.</param>
internal sealed record RequiredRole(Role? Role);

internal static class AccessExtensions
{
    public static Caller? Caller(this HttpContext http) => http.Features.Get<Caller>();

    public static bool IsRead(this HttpRequest request) => HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);

    /// <summary>Never for the API, whatever its client says that it accepts.</summary>
    public static bool WantsPage(this HttpRequest request) =>
        request.Headers.Accept.ToString().Contains("text/html", StringComparison.OrdinalIgnoreCase) && !request.Path.StartsWithSegments("/api") && request.Path != "/metrics";

    public static T RequireRole<T>(this T route, Role role)
        where T : IEndpointConventionBuilder => route.WithMetadata(new RequiredRole(role));

    public static T AllowAnyone<T>(this T route)
        where T : IEndpointConventionBuilder => route.WithMetadata(new RequiredRole(null));
}
