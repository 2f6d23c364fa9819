using System;
using Mlx90393.Nano.Tests.Support;
using nanoFramework.TestFramework;
using RotaryDemo;

namespace Mlx90393.Nano.Tests.Firmware
{
    [TestClass]
    public class LineTests
    {
        [TestMethod]
        public void SplitsALineAndReadsItsNumber()
        {
            Row("REG 0x1F 65535", "reg", 2, 31);
            Row("  rate    007 ", "rate", 1, 7);
            Row("filtr\ber\t0XaB", "filter", 1, 171);

            static void Row(string line, string name, int arguments, int number) => Table.Row(line, name, arguments, number).Check(() =>
            {
                Command command = Type(new LineEditor(), line);
                Assert.AreEqual(name, command.Name);
                Assert.AreEqual(arguments, command.ArgumentCount);
                Assert.AreEqual(number, command.Number(0, 1, 1000, "it"));
            });
        }

        [TestMethod]
        public void RefusesWhatIsNoNumberInRange()
        {
            Row("rate");
            Row("rate 0");
            Row("rate 1001");
            Row("rate 1a");
            Row("rate 0xg");
            Row("rate 4294967297");

            static void Row(string line) => Table.Row(line).Check(() =>
                Expect.Throws(typeof(ArgumentException), () => Type(new LineEditor(), line).Number(0, 1, 1000, "it")));
        }

        [TestMethod]
        public void TakesALineOfTheLongestLengthAndNoLonger()
        {
            LineEditor editor = new();
            Assert.IsNull(Type(editor, new string('x', LineEditor.LongestLine)).Problem);
            Assert.IsNotNull(Type(editor, new string('x', LineEditor.LongestLine + 1) + "\b").Problem);
        }

        [TestMethod]
        public void NoiseYieldsOnlyCleanWordsAndLeavesNoTrace()
        {
            Random random = new(1);
            LineEditor editor = new();
            const string Alphabet = "\r\n\b\t  0x19afAFz-";
            for (int round = 0; round < 200; round++)
            {
                for (int i = random.Next(90); i > 0; i--)
                {
                    Command command = editor.Take((byte)(random.Next(round % 8 + 1) == 0 ? random.Next(256) : Alphabet[random.Next(Alphabet.Length)]));
                    for (int word = -1; command != null && command.Problem == null && word < command.ArgumentCount; word++)
                    {
                        ExpectClean(word < 0 ? command.Name : command.Argument(word));
                    }
                }

                editor.Take((byte)'\n');
                Assert.AreEqual("cw", Type(editor, "direction cw").Argument(0));
            }
        }

        private static void ExpectClean(string word)
        {
            Assert.IsTrue(word.Length > 0 && word.Length <= LineEditor.LongestLine);
            for (int i = 0; i < word.Length; i++)
            {
                Assert.IsTrue(word[i] > ' ' && word[i] <= '~' && (word[i] < 'A' || word[i] > 'Z'));
            }
        }

        private static Command Type(LineEditor editor, string line)
        {
            for (int i = 0; i < line.Length; i++)
            {
                Assert.IsNull(editor.Take((byte)line[i]));
            }

            return editor.Take((byte)'\r');
        }
    }
}
