using System.CommandLine;

namespace HapticGait.Cli.Commands;

/// <summary>What all commands share: an example, <c>--json</c>, and errors that end in an exit code.</summary>
internal abstract class UserCommand : Command
{
    private readonly Option<bool> _json = new("--json") { Description = "Print the result as JSON, for scripts." };

    protected UserCommand(string name, string description, string example, params Symbol[] symbols)
        : base(name, description)
    {
        Example = example;
        symbols.OfType<Argument>().ToList().ForEach(Add);
        symbols.OfType<Option>().Append(_json).ToList().ForEach(Add);
        SetAction(parsed =>
        {
            Terminal terminal = new(parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error);
            string subject = $"hapticgait {Program.PathOf(parsed.CommandResult).TrimEnd()}";
            terminal.Attempt(subject, () => Run(parsed, terminal, parsed.GetValue(_json)));
            return terminal.HasFailed ? ExitCode.Failed : ExitCode.Done;
        });
    }

    public string Example { get; }

    protected abstract void Run(ParseResult parsed, Terminal terminal, bool json);
}
