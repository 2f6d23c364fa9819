namespace RotaryDemo
{
    /// <summary>The commands that every use has. Any other goes to the chosen use. Each returns its closing reply, or null if that comes later.</summary>
    internal sealed class SharedCommands
    {
        private readonly UseSelector _uses;
        private readonly SamplingCommands _sampling;
        private readonly InfoReport _info;
        private readonly CheckCommand _check;
        private readonly Listing _listing;
        private readonly Reporter _reporter;

        internal SharedCommands(UseSelector uses, SamplingCommands sampling, InfoReport info, CheckCommand check, Listing listing, Reporter reporter)
        {
            _uses = uses;
            _sampling = sampling;
            _info = info;
            _check = check;
            _listing = listing;
            _reporter = reporter;
        }

        internal string Run(Command command) => command.Name switch
        {
            "help" => Help(command),
            "info" => Info(command),
            "check" => Check(command),
            "defaults" => RestoreDefaults(command),
            "sense" => _uses.Sense(command),
            "stream" => SetStreaming(command),
            "read" => Read(command),
            "checksum" => SetChecksums(command),
            "mode" => _sampling.SetMode(command),
            "filter" => _sampling.SetFilter(command),
            "oversampling" => _sampling.SetOversampling(command),
            "rate" => _sampling.SetRate(command),
            "reg" => _sampling.Register(command),
            _ => _uses.Current.Run(command),
        };

        // It must fit an 80 × 24 terminal below the monitor's dashboard.
        private string Help(Command command)
        {
            command.ExpectNoArguments();
            string[] general =
            {
                "help                 this list; 'defaults' undoes all settings, without saving",
                "info                 IDs, settings, counters; 'check' tests sensor and board",
                UseSelector.Form + "  what to measure",
            };
            string[] sampling =
            {
                "filter 0..7          higher is quieter and slower, as is 'oversampling 0..3'",
                "rate HZ|max          rows a second, 1 to 1000; 'mode single|burst' too",
                "stream on|off        send rows or not; 'read' sends one",
                "checksum on|off      end each line with * and the XOR of its bytes",
                "reg ADDRESS [VALUE]  read or write a word of the sensor's RAM",
            };
            return _listing.Open("ok help", Listing.Of(general), Listing.Of(_uses.Current.Help), Listing.Of(sampling));
        }

        private string Info(Command command)
        {
            command.ExpectNoArguments();
            LineMaker sense = Listing.Of(new[] { "sense: " + _uses.Name });
            return _listing.Open("ok info", _info.SensorLine, _info.SamplingLine, sense, _uses.Current.InfoLine, _info.CounterLine);
        }

        private string Check(Command command)
        {
            command.ExpectNoArguments();
            Calibrations.RequireNone(_uses.Current.IsCalibrating);
            string reply = _check.Run(_reporter.AchievedRate, _sampling.Rate);
            _reporter.RestartRate();
            return reply;
        }

        private string RestoreDefaults(Command command)
        {
            command.ExpectNoArguments();
            _uses.Current.RestoreDefaults();
            _reporter.Streaming = true;
            _reporter.RestartRate();
            return "ok defaults; the sensor keeps its record until 'save'";
        }

        private string SetStreaming(Command command)
        {
            _reporter.Streaming = command.IsFirstOf("on", "off");
            return "ok stream " + command.Argument(0);
        }

        private string Read(Command command)
        {
            command.ExpectNoArguments();
            _reporter.SendLatestRow();
            return "ok read";
        }

        private string SetChecksums(Command command)
        {
            _reporter.AddsChecksums = command.IsFirstOf("on", "off");
            return "ok checksum " + command.Argument(0);
        }
    }
}
