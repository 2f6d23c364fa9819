using System;

namespace Mlx90393.Nano.Compass
{
    /// <summary>The points p for which M · (p − centre) has the length <see cref="Radius"/>. M is symmetric. Lengths are in microtesla.</summary>
    internal sealed class Ellipsoid
    {
        /// <summary>The unknowns that <see cref="Move"/> takes: the centre and the radius.</summary>
        internal const int SphereTerms = 4;

        /// <summary>The same, and five that change M without changing its trace.</summary>
        internal const int AllTerms = 9;

        internal float Radius;

        /// <summary>After <see cref="Measure"/>: the cluster's corrected direction, a unit vector.</summary>
        internal readonly float[] Direction = new float[3];

        /// <summary>After <see cref="Measure"/>: by how much each unknown would lower the cluster's distance.</summary>
        internal readonly float[] Slopes = new float[AllTerms];

        private float _x;
        private float _y;
        private float _z;
        private float _xx = 1;
        private float _yy = 1;
        private float _zz = 1;
        private float _xy;
        private float _xz;
        private float _yz;

        internal Ellipsoid(float x, float y, float z, float radius)
        {
            _x = x;
            _y = y;
            _z = z;
            Radius = radius;
        }

        /// <summary>Whether it is round enough for iron to have made it. A fit that has run away is not.</summary>
        internal bool IsPlausible => Radius is > 1 and < 1e6f && _xx > 0 && _xx * _yy > _xy * _xy && Determinant > 0.5f;

        private float Determinant => (_xx * ((_yy * _zz) - (_yz * _yz))) - (_xy * ((_xy * _zz) - (_yz * _xz))) + (_xz * ((_xy * _yz) - (_yy * _xz)));

        /// <summary>Returns how far a cluster lies outside the surface.</summary>
        internal float Measure(Cluster cluster)
        {
            float px = cluster.X - _x;
            float py = cluster.Y - _y;
            float pz = cluster.Z - _z;
            float x = (_xx * px) + (_xy * py) + (_xz * pz);
            float y = (_xy * px) + (_yy * py) + (_yz * pz);
            float z = (_xz * px) + (_yz * py) + (_zz * pz);

            // The mean of readings on a curved surface lies inside it, and their variance says by how much. The last term keeps the length from 0.
            float length = (float)Math.Sqrt((x * x) + (y * y) + (z * z) + cluster.Variance + 1e-6f);
            Direction[0] = x /= length;
            Direction[1] = y /= length;
            Direction[2] = z /= length;

            px /= Radius;
            py /= Radius;
            pz /= Radius;
            float[] slopes = Slopes;
            slopes[0] = (_xx * x) + (_xy * y) + (_xz * z);
            slopes[1] = (_xy * x) + (_yy * y) + (_yz * z);
            slopes[2] = (_xz * x) + (_yz * y) + (_zz * z);
            slopes[3] = 1;
            slopes[4] = (z * pz) - (x * px);
            slopes[5] = (z * pz) - (y * py);
            slopes[6] = -((x * py) + (y * px));
            slopes[7] = -((x * pz) + (z * px));
            slopes[8] = -((y * pz) + (z * py));
            return length - Radius;
        }

        /// <summary>Takes a Gauss-Newton step in the sphere's unknowns, or in all.</summary>
        internal void Move(double[] step)
        {
            if (step.Length == AllTerms)
            {
                _xx += (float)step[4] / Radius;
                _yy += (float)step[5] / Radius;
                _zz = 3 - _xx - _yy;
                _xy += (float)step[6] / Radius;
                _xz += (float)step[7] / Radius;
                _yz += (float)step[8] / Radius;
            }

            _x += (float)step[0];
            _y += (float)step[1];
            _z += (float)step[2];
            Radius += (float)step[3];
        }

        internal CompassCalibration ToCalibration(float coverage, float residual) =>
            new(new[] { _x, _y, _z, _xx, _yy, _zz, _xy, _xz, _yz, Radius, coverage, residual });
    }
}
