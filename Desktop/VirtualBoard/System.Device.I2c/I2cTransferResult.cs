namespace System.Device.I2c
{
    public enum I2cTransferStatus
    {
        UnknownError,
        FullTransfer,
        ClockStretchTimeout,
        PartialTransfer,
        SlaveAddressNotAcknowledged,
    }

    public struct I2cTransferResult
    {
        internal I2cTransferResult(uint bytesTransferred, I2cTransferStatus status)
        {
            BytesTransferred = bytesTransferred;
            Status = status;
        }

        public uint BytesTransferred { get; }

        public I2cTransferStatus Status { get; }
    }
}
