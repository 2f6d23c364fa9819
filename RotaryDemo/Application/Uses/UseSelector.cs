using Mlx90393.Nano;
using Mlx90393.Nano.Joystick;
using Mlx90393.Nano.Linear;
using Mlx90393.Nano.Rotary;
using Mlx90393.Nano.Sampling;
using Mlx90393.Nano.Storage;

namespace RotaryDemo
{
    /// <summary>
    /// Knows the uses, and which one is chosen: by <c>sense</c>, or else by the sensor's record.
    /// A use is made when it is first chosen, to save heap, and then kept, because it holds its calibration.
    /// </summary>
    internal sealed class UseSelector
    {
        internal const string Form = "sense rotary|linear|joystick|field";

        private readonly Mlx90393Sensor _sensor;
        private readonly RotaryEncoder _encoder;
        private readonly Sampler _sampler;
        private readonly Reporter _reporter;
        private readonly Announcer _announcer;
        private readonly Listing _listing;
        private IUse _rotary;
        private IUse _linear;
        private IUse _joystick;
        private IUse _field;
        private bool _followsRecord = true;

        internal UseSelector(Mlx90393Sensor sensor, RotaryEncoder encoder, Reporter reporter, Announcer announcer, Listing listing)
        {
            _sensor = sensor;
            _encoder = encoder;
            _sampler = encoder.Sampler;
            _reporter = reporter;
            _announcer = announcer;
            _listing = listing;
            Choose("rotary");
        }

        internal IUse Current { get; private set; }

        /// <summary>What follows <c>sense</c> for the chosen use.</summary>
        internal string Name { get; private set; }

        internal string Sense(Command command)
        {
            if (command.ArgumentCount == 0)
            {
                _reporter.SendHeader();
            }
            else
            {
                Calibrations.RequireNone(Current.IsCalibrating);
                Choose(command.ArgumentCount == 1 ? command.Argument(0) : string.Empty);
                _followsRecord = false;
            }

            return "ok sense " + Name;
        }

        /// <summary>Says what a newly found sensor holds, and takes up the use that it is for.</summary>
        internal void FollowRecord()
        {
            RecordKind kind = _sampler.SavedKind;
            string saved = kind == RecordKind.Linear ? "linear" : kind == RecordKind.Joystick ? "joystick" : "rotary";
            if (_followsRecord && saved != Name)
            {
                Choose(saved);
            }

            RecordState state = Current is PositionUse position ? position.RecordState : _encoder.RecordState;
            _reporter.Message("record: " + (kind == RecordKind.None || saved == Name ? Words.For(state) : "for 'sense " + saved + "'"));
        }

        private void Choose(string name)
        {
            Current = name switch
            {
                "rotary" => _rotary ??= new RotaryUse(_encoder, _reporter, _announcer),
                "linear" => _linear ??= new SliderUse(new Slider(_sampler), _reporter),
                "joystick" => _joystick ??= new StickUse(new Stick(_sampler), _reporter),
                "field" => _field ??= new FieldUse(_sensor, _sampler, _reporter, _listing),
                _ => throw Command.Malformed(Form),
            };
            Name = name;
            _reporter.Follow(Current);
        }
    }
}
