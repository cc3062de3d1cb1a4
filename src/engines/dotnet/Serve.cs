// System.Text.RegularExpressions, behind the protocol of ../runtime/protocol.ts. It counts in UTF-16.
#nullable enable
using System;
using System.Collections.Concurrent;
using System.IO;
using System.Linq;
using System.Text;
using System.Text.RegularExpressions;
using System.Threading;

internal static class Serve
{
    private enum Operation { First, Whole, All, Replace, Split }

    private enum Status { Ok, Rejected, NoMemory, TooMany, Failed, Ready }

    private const string FlagLetters = "imnsx";
    private const int StackBytes = 64 << 20;
    private static readonly RegexOptions[] Options =
    {
        RegexOptions.IgnoreCase, RegexOptions.Multiline, RegexOptions.ExplicitCapture, RegexOptions.Singleline,
        RegexOptions.IgnorePatternWhitespace,
    };

    private sealed class Reply : BinaryWriter
    {
        public Reply(Status status) : base(new MemoryStream()) => Write((int)status);

        public Reply(Status status, string text) : this(status) => Text(Encoding.UTF8.GetBytes(text));

        /// <summary>By hand, since an encoder would replace a lone surrogate.</summary>
        public void Utf16(string text) => Text(text.SelectMany(unit => new[] { (byte)unit, (byte)(unit >> 8) }).ToArray());

        public void Send(Stream output)
        {
            new BinaryWriter(output).Write((int)OutStream.Length);
            ((MemoryStream)OutStream).WriteTo(output);
        }

        private void Text(byte[] bytes)
        {
            Write(bytes.Length);
            Write(bytes);
            Write((byte)0);
        }
    }

    private static string NextText(this BinaryReader message)
    {
        byte[] bytes = message.ReadBytes(message.ReadInt32() + 1);
        return Encoding.UTF8.GetString(bytes, 0, bytes.Length - 1);
    }

    private static Reply Answer(BinaryReader message)
    {
        var (operation, most, subjectCount) = ((Operation)message.ReadInt32(), message.ReadInt32(), message.ReadInt32());
        var options = message.NextText().Aggregate(RegexOptions.None, (all, flag) => all | Options[FlagLetters.IndexOf(flag)]);
        message.NextText();
        var (argument, pattern) = (message.NextText(), message.NextText());
        string[]? starts = operation == Operation.First && argument != "" ? argument.Split(' ') : null;
        Regex regex;
        try
        {
            regex = new Regex(pattern, options);
        }
        catch (ArgumentException error)
        {
            return new Reply(Status.Rejected, error.Message.Replace($"Invalid pattern '{pattern}' ", ""));
        }
        // The line feed ends a comment, if the pattern ends in one, and is mere space if not.
        if (operation == Operation.Whole) regex = new Regex($"\\A(?:{pattern}(?x)\n)\\z", options);
        int[] numbers = regex.GetGroupNumbers().OrderBy(number => number).ToArray();
        var reply = new Reply(Status.Ok);
        if (operation < Operation.Replace)
        {
            reply.Write(numbers.Length - 1);
            reply.Write(0);
        }
        for (int subject = 0; subject < subjectCount; subject++)
        {
            string text = message.NextText();
            if (operation == Operation.Replace) reply.Utf16(regex.Replace(text, argument));
            else if (operation == Operation.Split)
            {
                string[] pieces = regex.Split(text);
                reply.Write(pieces.Length);
                foreach (string piece in pieces) reply.Utf16(piece);
            }
            else
            {
                var found = regex.Matches(text, starts == null ? 0 : int.Parse(starts[subject])).Cast<Match>();
                Match[] matches = found.Take(operation == Operation.All ? most / numbers.Length + 1 : 1).ToArray();
                if (operation == Operation.All) most -= matches.Length * numbers.Length;
                if (most < 0) return new Reply(Status.TooMany, "");
                reply.Write(matches.Length);
                foreach (Group group in matches.SelectMany(match => numbers.Select(number => match.Groups[number])))
                {
                    reply.Write(group.Success ? group.Index : -1);
                    reply.Write(group.Success ? group.Index + group.Length : -1);
                }
            }
        }
        return reply;
    }

    private static Reply AnswerOrExcuse(byte[] message)
    {
        try
        {
            return Answer(new BinaryReader(new MemoryStream(message)));
        }
        catch (Exception error)
        {
            return new Reply(error is OutOfMemoryException ? Status.NoMemory : Status.Failed, $"it threw {error.GetType()}");
        }
    }

    /// <summary>A search has a thread of its own, so the end of the input ends even one that hangs.</summary>
    private static void Main()
    {
        var (input, output) = (new BinaryReader(Console.OpenStandardInput()), Console.OpenStandardOutput());
        var requests = new BlockingCollection<byte[]>();
        new Reply(Status.Ready, Environment.Version.ToString()).Send(output);
        new Thread(() => { for (;;) AnswerOrExcuse(requests.Take()).Send(output); }, StackBytes) { IsBackground = true }.Start();
        for (byte[] length; (length = input.ReadBytes(4)).Length == 4;)
            requests.Add(input.ReadBytes(BitConverter.ToInt32(length, 0)));
    }
}
