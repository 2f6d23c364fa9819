using System;

namespace Profile
{
    /// <summary>The same program runs on nanoCLR under callgrind and on the virtual board, so that the two counts can be compared.</summary>
    public static class Program
    {
        public static void Main()
        {
            try
            {
                Connections connections = new();

                // First, while little else is on the heap.
                Marks.Heading("A garbage collection");
                new Collections().Measure();
                Marks.Heading("A sample");
                new Samples(connections).Measure();
                Marks.Heading("The libraries");
                new LibraryCalls(connections).Measure();
                Marks.Heading("The language");
                new Operations().Measure();
                Marks.Finish();
            }
            catch (Exception error)
            {
                Console.WriteLine("profile,failed," + error.GetType().Name + ": " + error.Message);
            }
        }
    }
}
