namespace UqNotebooks.Numerics;

/// <summary>A computation, with its arguments, that can be done on vectors of any width.</summary>
internal interface IKernel
{
    void Run<T>()
        where T : unmanaged, ILanes<T>;
}
