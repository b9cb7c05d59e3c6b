using System.Globalization;

namespace HapticGait.Analysis.Recordings;

/// <summary>One value of the legacy service, as a phone saved it.</summary>
internal readonly record struct LegacyRecord(float RateDps, uint TimeMs, int Line)
{
    private const int HexDigits = 16;

    public static LegacyRecord Of(ulong bits, int line) => new((float)((int)(bits >> 32) / 1e6), (uint)bits, line);

    /// <summary>
    /// The value is 8 bytes, big-endian: the sagittal rate in millionths of a degree a second, and the device's
    /// milliseconds. Anything else is counted as dropped.
    /// </summary>
    public static LegacyRecord? Parse(string hex, int line, Omissions omissions)
    {
        if (hex.Length == HexDigits
            && ulong.TryParse(hex, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out ulong bits))
        {
            return Of(bits, line);
        }

        omissions.Drop("not of 8 bytes in hex", line);
        return null;
    }
}
