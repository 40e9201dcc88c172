namespace Billing.Gateway.Access;

/// <summary>
/// The least role for a route. One that has none needs a viewer to read and an operator to change, so a new route is
/// closed until someone opens it.
/// </summary>
/// <param name="Role">Null opens the route to anyone.</param>
internal sealed record RequiredRole(Role? Role);
