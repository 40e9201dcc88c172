using System.Reflection;
using Billing.Platform.Messaging;
using Billing.Platform.Partners;
using MassTransit;
using RabbitMQ.Client;

namespace Billing.UnitTests.Pins;

public sealed class MessagingNameTests
{
    [Fact]
    public async Task Messages_queues_and_exchanges_keep_their_names()
    {
        List<string> lines = [.. MessageKind.All.SelectMany(Describe)];
        foreach (
            var partner in new IPartner[]
            {
                new Distributor { Name = "made-up" },
                new AccountingSystem("made-up"),
            }
        )
        {
            var channel = DispatchProxy.Create<IChannel, RecordingChannel>();
            await partner.Declare(channel);
            lines.Add($"partner {partner.User} writes to {partner.Writes ?? "nothing"} and reads {partner.Reads}");
            lines.AddRange(((RecordingChannel)channel).Calls.Select(call => $"partner {partner.User} {call}"));
        }

        new Pin("messaging.txt").AssertSame(lines);
    }

    private static IEnumerable<string> Describe(MessageKind kind) =>
        [
            $"message {kind.Name} is {MessageUrn.ForTypeString(kind.Message)}",
            $"message {kind.Name} goes to the exchange {kind.Exchange}",
            .. kind.To.Select(service => $"message {kind.Name} reaches the queue {MessageKind.QueueOf(service)}"),
        ];

    /// <summary>Notes each call with its arguments.</summary>
    public class RecordingChannel : DispatchProxy
    {
        public List<string> Calls { get; } = [];

        protected override object Invoke(MethodInfo? targetMethod, object?[]? args)
        {
            var arguments = targetMethod!.GetParameters().Zip(args!, Describe).SelectMany(words => words);
            Calls.Add($"{targetMethod.Name} {string.Join(' ', arguments)}");
            return Task.FromResult(new QueueDeclareOk("", 0, 0));
        }

        private static IEnumerable<string> Describe(ParameterInfo parameter, object? value) =>
            value switch
            {
                IDictionary<string, object?> table => table
                    .Select(each => $"{each.Key}={each.Value}")
                    .Order(StringComparer.Ordinal),
                string or true => [$"{parameter.Name}={value}"],
                _ => [],
            };
    }
}
