namespace Billing.Stack.Servers;

/// <summary>
/// RabbitMQ 3.10, killed within seconds of declaring a quorum queue, comes back with that queue refusing every message
/// for good. These Erlang scripts run at every boot, in the server's folder, and change nothing on a sound node.
/// </summary>
internal static class QuorumRepair
{
    /// <summary>
    /// The index from queue names to their folders reaches the disk late, while each folder's own record is written at
    /// once. Restoring the index also keeps the messages that the queue had confirmed.
    /// </summary>
    public const string BeforeBoot = """
        [begin
           {ok, Index} = dets:open_file(make_ref(), [{file, filename:join(Store, "names.dets")}]),
           [dets:insert_new(Index, {Name, Uid})
            || Folder <- filelib:wildcard("*", Store),
               {ok, [#{id := {Name, _}, uid := Uid}]} <- [file:consult(filename:join([Store, Folder, "config"]))],
               Folder =:= binary_to_list(Uid)],
           dets:close(Index)
         end || Store <- filelib:wildcard("node/*/quorum/*")].

        """;

    /// <summary>
    /// A queue whose declaration was cut short has never held an election, and never would by itself.
    /// </summary>
    public const string AfterBoot = """
        [catch ra:trigger_election(amqqueue:get_pid(Queue))
         || Queue <- rabbit_amqqueue:list(), amqqueue:get_type(Queue) =:= rabbit_quorum_queue].

        """;
}
