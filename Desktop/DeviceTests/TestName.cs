using Xunit.Abstractions;

namespace Mlx90393.DeviceTests;

/// <summary>A test's name. xunit would cut a plain string to 50 characters in its report.</summary>
public sealed class TestName(string name) : IXunitSerializable
{
    private string _name = name;

    public TestName()
        : this("")
    {
    }

    public void Serialize(IXunitSerializationInfo info) => info.AddValue(nameof(_name), _name);

    public void Deserialize(IXunitSerializationInfo info) => _name = info.GetValue<string>(nameof(_name));

    public override string ToString() => _name;
}
