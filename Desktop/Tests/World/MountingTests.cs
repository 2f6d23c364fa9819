using Mlx90393.Simulation;

namespace Mlx90393.Tests.World;

public class MountingTests
{
    [Theory]
    [InlineData(6, 2.5, 0, 3)]
    [InlineData(10.52, 2.72, 0, 0.5)]
    [InlineData(20, 5, 8, 12)]
    public void OnTheAxisTheFieldIsTheClosedForm(double diameter, double thickness, double bore, double gap)
    {
        double Disc(double across) => 1e6 / 4 * (((gap + thickness) / double.Hypot(across / 2, gap + thickness)) - (gap / double.Hypot(across / 2, gap)));
        var mounting = new Mounting { Diameter = diameter, Thickness = thickness, Bore = bore, Gap = gap };
        foreach (double degrees in (double[])[0, 33, 200])
        {
            AssertClose(new Vector(Disc(diameter) - Disc(bore), 0, 0).Turned(degrees), mounting.FieldAt(degrees), 1e-9);
        }
    }

    [Theory]
    [InlineData(Placement.End, 0, 0)]
    [InlineData(Placement.End, 250, 0)]
    [InlineData(Placement.End, 250, 20)]
    [InlineData(Placement.Beside, 100, 0)]
    [InlineData(Placement.Beside, 100, 20)]
    public void FarAwayTheFieldIsADipoles(Placement placement, double chipOffset, double tilt)
    {
        const double Degrees = 70;
        var mounting = new Mounting { Placement = placement, Gap = 400, ChipOffset = chipOffset, ChipOffsetDirection = 90, MagnetOffset = 30, MagnetTilt = tilt };
        Vector chip = placement == Placement.End ? new(0, chipOffset, -401.25) : new(403, chipOffset, 0);
        Vector north = new Vector(-double.CosPi(tilt / 180), 0, double.SinPi(tilt / 180)).Turned(Degrees);
        AssertClose(Dipole(Math.PI * 3 * 3 * 2.5 * north, chip - new Vector(30, 0, 0).Turned(Degrees)), mounting.FieldAt(Degrees), 1e-3);
    }

    [Fact]
    public void CloseByTheFieldIsThatOfAllItsPartsAsDipoles()
    {
        const int Parts = 40;
        Vector north = new Vector(-1, 0, 0).Turned(70);
        IEnumerable<double> middles = Enumerable.Range(0, Parts).Select(i => (i + 0.5) / Parts);
        IEnumerable<Vector> fields =
            from across in middles
            from round in middles
            from along in middles
            let place = new Vector(3 * Math.Sqrt(across), 0, 3 + (2.5 * along)).Turned(360 * round)
            select Dipole(Math.PI * 3 * 3 * 2.5 / (Parts * Parts * Parts) * north, new Vector(2, 0, 0) - place);
        AssertClose(fields.Aggregate((a, b) => a + b), Mountings.ChipFarOff.FieldAt(70), 5e-4);
    }

    [Fact]
    public void TheChipsAxesFollowItsPlaneAndTilt()
    {
        Mounting flat = new Mounting().WithField(1);
        AssertClose(new(0, 0, 1000), (flat with { Plane = SensorPlane.XZ }).FieldAt(90), 1e-9);
        AssertClose(new(0, 1000, 0), (flat with { Plane = SensorPlane.YZ }).FieldAt(0), 1e-9);
        AssertClose(new(500 * Math.Sqrt(3), 0, 500), (flat with { ChipTilt = 30 }).FieldAt(0), 1e-9);
    }

    [Fact]
    public void TheMountingsHaveTheErrorsThatTheirEllipsesGive()
    {
        Assert.Equal(0, RawError(new Mounting { MagnetOffset = 1 }), 1e-6);

        // An ellipse of 2 to 1 is off by up to asin(1/3).
        Assert.Equal(19.47, RawError(Mountings.BesideRing), 0.05);
        AssertClose(new(0, 12_000, 0), Mountings.BesideRing.FieldAt(90), 1e-3);
        AssertClose(new(13, -20, 30), Mountings.WaterMeter.FieldAt(0), 1e-6);
        AssertClose(new(44.5, -4.25, 30), Mountings.WaterMeter.FieldAt(90), 1e-2);
    }

    [Fact]
    public void TheTableFollowsTheMountingAtAnyPosition()
    {
        Mounting mounting = Build.Random(Tolerance.Loose, 1).Mounting;
        var motion = Motion.Steady(rpm: -1234.5, degrees: 360);
        var magnet = new MountedMagnet(mounting, motion);
        for (long time = 0; time < 100_000; time += 997)
        {
            magnet.Sample(time, out double x, out double y, out double z);
            AssertClose(mounting.FieldAt(motion.PositionAt(time)), new(x, y, z), 2e-5);
        }
    }

    [Fact]
    public void AMagnetThatWouldHitTheChipIsRefused() =>
        Assert.Throws<ArgumentException>(() => new MountedMagnet(Mountings.BesideRing with { MagnetOffset = 6, MagnetOffsetDirection = 90 }, Motion.Steady(60)));

    // In microtesla, of so many cubic millimetres of a material of 1 T.
    private static Vector Dipole(Vector volume, Vector r)
    {
        double along = ((volume.X * r.X) + (volume.Y * r.Y) + (volume.Z * r.Z)) / (r.Length * r.Length);
        return 1e6 / (4 * Math.PI * Math.Pow(r.Length, 3)) * ((3 * along * r) - volume);
    }

    private static double RawError(Mounting mounting) => Truth.PeakError([..
        from degrees in Enumerable.Range(0, 360)
        let field = mounting.FieldAt(degrees)
        select ((double)degrees, double.RadiansToDegrees(Math.Atan2(field.Y, field.X)))]);

    private static void AssertClose(Vector expected, Vector actual, double share) =>
        Assert.True((actual - expected).Length <= share * expected.Length, $"Expected {expected}, but found {actual}.");
}
