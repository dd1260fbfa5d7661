using System.Runtime.CompilerServices;
using UqNotebooks.Display;

// A program compiled against the first release looks for these in this assembly.
[assembly: TypeForwardedTo(typeof(Verdict))]
[assembly: TypeForwardedTo(typeof(Lesson00))]
[assembly: TypeForwardedTo(typeof(Lesson01))]
[assembly: TypeForwardedTo(typeof(Lesson02))]
[assembly: TypeForwardedTo(typeof(Lesson03))]
[assembly: TypeForwardedTo(typeof(Lesson04))]
[assembly: TypeForwardedTo(typeof(Lesson05))]
[assembly: TypeForwardedTo(typeof(Lesson06))]
[assembly: TypeForwardedTo(typeof(Lesson07))]
[assembly: TypeForwardedTo(typeof(Lesson08))]
[assembly: TypeForwardedTo(typeof(Lesson09))]
[assembly: TypeForwardedTo(typeof(Lesson10))]
[assembly: TypeForwardedTo(typeof(Lesson11))]
[assembly: TypeForwardedTo(typeof(Lesson12))]
[assembly: TypeForwardedTo(typeof(Lesson13))]
[assembly: TypeForwardedTo(typeof(Lesson14))]
[assembly: TypeForwardedTo(typeof(Lesson15))]
[assembly: TypeForwardedTo(typeof(Lesson16))]
