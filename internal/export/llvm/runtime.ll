; Butterfly IR, translated to LLVM. Build it with: clang -O2 FILE.ll -lm
; The program takes its inputs as arguments, and names an exception on stderr.

; A value is a tag and a word: 0 Int, 1 Float, 2 Nil, 6 undefined, 13 tuple.
%V = type { i64, i64 }

declare i32 @printf(i8*, ...)
declare i32 @putchar(i32)
declare i64 @write(i32, i8*, i64)
declare void @exit(i32) noreturn
declare i8* @calloc(i64, i64)
declare i64 @strtoll(i8*, i8**, i32)
declare double @strtod(i8*, i8**)
declare double @pow(double, double)
declare double @sqrt(double)
declare double @exp(double)
declare double @log(double)
declare double @sin(double)
declare double @cos(double)
declare double @tan(double)
declare double @tanh(double)
declare double @asin(double)
declare double @acos(double)
declare double @atan(double)
declare double @fabs(double)
declare { i64, i1 } @llvm.sadd.with.overflow.i64(i64, i64)
declare { i64, i1 } @llvm.ssub.with.overflow.i64(i64, i64)
declare { i64, i1 } @llvm.smul.with.overflow.i64(i64, i64)

define internal void @fail(i1 %wrong, i8* %name, i64 %length) alwaysinline {
  br i1 %wrong, label %stop, label %go
stop:
  call i64 @write(i32 2, i8* %name, i64 %length)
  call void @exit(i32 1)
  unreachable
go:
  ret void
}

define internal %V @int(i64 %i) alwaysinline {
  %v = insertvalue %V zeroinitializer, i64 %i, 1
  ret %V %v
}

define internal %V @bool(i1 %b) alwaysinline {
  %i = zext i1 %b to i64
  %v = call %V @int(i64 %i)
  ret %V %v
}

define internal %V @float(double %x) alwaysinline {
  %bits = bitcast double %x to i64
  %v = insertvalue %V { i64 1, i64 0 }, i64 %bits, 1
  ret %V %v
}

define internal i64 @tags(%V %a, %V %b) alwaysinline {
  %s = extractvalue %V %a, 0
  %t = extractvalue %V %b, 0
  %both = or i64 %s, %t
  ret i64 %both
}

define internal i1 @is(%V %v, i64 %wanted) alwaysinline {
  %tag = extractvalue %V %v, 0
  %is = icmp eq i64 %tag, %wanted
  ret i1 %is
}

define internal i1 @same(%V %a, %V %b) alwaysinline {
  %tag = extractvalue %V %b, 0
  %alike = call i1 @is(%V %a, i64 %tag)
  %i = extractvalue %V %a, 1
  %j = extractvalue %V %b, 1
  %equal = icmp eq i64 %i, %j
  %same = and i1 %alike, %equal
  ret i1 %same
}

define internal %V @defined(%V %v) alwaysinline {
  %wrong = call i1 @is(%V %v, i64 6)
  call void @fail.undefined(i1 %wrong)
  ret %V %v
}

define internal double @number(%V %v) alwaysinline {
  %tag = extractvalue %V %v, 0
  %word = extractvalue %V %v, 1
  %wrong = icmp ugt i64 %tag, 1
  call void @fail.type(i1 %wrong)
  %int = icmp eq i64 %tag, 0
  %converted = sitofp i64 %word to double
  %cast = bitcast i64 %word to double
  %x = select i1 %int, double %converted, double %cast
  ret double %x
}

; The word of Nil is 0, and a Float's sign does not count.
define internal i1 @truth(%V %v) alwaysinline {
  %word = extractvalue %V %v, 1
  %float = call i1 @is(%V %v, i64 1)
  %shift = zext i1 %float to i64
  %size = shl i64 %word, %shift
  %true = icmp ne i64 %size, 0
  ret i1 %true
}

define internal %V @op.Not(%V %a) alwaysinline {
  %true = call i1 @truth(%V %a)
  %false = xor i1 %true, true
  %v = call %V @bool(i1 %false)
  ret %V %v
}

define internal i64 @add(i64 %i, i64 %j) alwaysinline {
  %pair = call { i64, i1 } @llvm.sadd.with.overflow.i64(i64 %i, i64 %j)
  %wrong = extractvalue { i64, i1 } %pair, 1
  call void @fail.overflow(i1 %wrong)
  %n = extractvalue { i64, i1 } %pair, 0
  ret i64 %n
}

define internal i64 @subtract(i64 %i, i64 %j) alwaysinline {
  %pair = call { i64, i1 } @llvm.ssub.with.overflow.i64(i64 %i, i64 %j)
  %wrong = extractvalue { i64, i1 } %pair, 1
  call void @fail.overflow(i1 %wrong)
  %n = extractvalue { i64, i1 } %pair, 0
  ret i64 %n
}

define internal i64 @multiply(i64 %i, i64 %j) alwaysinline {
  %pair = call { i64, i1 } @llvm.smul.with.overflow.i64(i64 %i, i64 %j)
  %wrong = extractvalue { i64, i1 } %pair, 1
  call void @fail.overflow(i1 %wrong)
  %n = extractvalue { i64, i1 } %pair, 0
  ret i64 %n
}

define internal i64 @divide(i64 %i, i64 %j) alwaysinline {
  %zero = icmp eq i64 %j, 0
  call void @fail.divzero(i1 %zero)
  %negate = icmp eq i64 %j, -1
  br i1 %negate, label %negation, label %division
negation:
  %negative = call i64 @subtract(i64 0, i64 %i)
  ret i64 %negative
division:
  %n = sdiv i64 %i, %j
  ret i64 %n
}

define internal i64 @remains(i64 %i, i64 %j) alwaysinline {
  %zero = icmp eq i64 %j, 0
  call void @fail.divzero(i1 %zero)
  %negate = icmp eq i64 %j, -1
  %divisor = select i1 %negate, i64 1, i64 %j
  %n = srem i64 %i, %divisor
  ret i64 %n
}

define internal i64 @power(i64 %base, i64 %exponent) {
  %odd = trunc i64 %exponent to i1
  %negative = icmp slt i64 %exponent, 0
  br i1 %negative, label %inverse, label %plain
inverse:
  %quotient = call i64 @divide(i64 1, i64 %base)
  %size = mul i64 %quotient, %quotient
  %fraction = select i1 %odd, i64 %quotient, i64 %size
  ret i64 %fraction
plain:
  %factor = select i1 %odd, i64 %base, i64 1
  %half = lshr i64 %exponent, 1
  %done = icmp eq i64 %half, 0
  br i1 %done, label %last, label %more
last:
  ret i64 %factor
more:
  %square = call i64 @multiply(i64 %base, i64 %base)
  %rest = call i64 @power(i64 %square, i64 %half)
  %n = call i64 @multiply(i64 %factor, i64 %rest)
  ret i64 %n
}

define internal double @lesser(double %x, double %y) alwaysinline {
  %second = fcmp olt double %y, %x
  %chosen = select i1 %second, double %y, double %x
  ret double %chosen
}

define internal double @greater(double %x, double %y) alwaysinline {
  %second = fcmp ogt double %y, %x
  %chosen = select i1 %second, double %y, double %x
  ret double %chosen
}

define internal i64 @truncate(double %x) alwaysinline {
  %low = fcmp ult double %x, 0xC3E0000000000000
  %high = fcmp uge double %x, 0x43E0000000000000
  %wrong = or i1 %low, %high
  call void @fail.overflow(i1 %wrong)
  %n = fptosi double %x to i64
  ret i64 %n
}

; A tuple points at its length, which its fields follow.
define internal %V @tuple(i64 %length) {
  %cells = add i64 %length, 1
  %bytes = call i8* @calloc(i64 %cells, i64 16)
  %address = ptrtoint i8* %bytes to i64
  %wrong = icmp eq i64 %address, 0
  call void @fail.memory(i1 %wrong)
  %header = bitcast i8* %bytes to i64*
  store i64 %length, i64* %header
  %v = insertvalue %V { i64 13, i64 0 }, i64 %address, 1
  ret %V %v
}

define internal i64 @length(%V %v) {
  %tuple = call i1 @is(%V %v, i64 13)
  br i1 %tuple, label %read, label %none
read:
  %address = extractvalue %V %v, 1
  %header = inttoptr i64 %address to i64*
  %length = load i64, i64* %header
  ret i64 %length
none:
  ret i64 0
}

define internal %V* @cell(%V %v, i64 %i) {
  %length = call i64 @length(%V %v)
  %wrong = icmp uge i64 %i, %length
  call void @fail.field(i1 %wrong)
  %address = extractvalue %V %v, 1
  %header = inttoptr i64 %address to %V*
  %place = add i64 %i, 1
  %cell = getelementptr %V, %V* %header, i64 %place
  ret %V* %cell
}

define internal %V @field(%V %v, i64 %i) {
  %cell = call %V* @cell(%V %v, i64 %i)
  %field = load %V, %V* %cell
  ret %V %field
}

define internal %V @argument(i8** %words, i64 %n) {
  %end = alloca i8*
  %at = getelementptr i8*, i8** %words, i64 %n
  %word = load i8*, i8** %at
  %i = call i64 @strtoll(i8* %word, i8** %end, i32 10)
  %afterInt = load i8*, i8** %end
  %x = call double @strtod(i8* %word, i8** %end)
  %afterFloat = load i8*, i8** %end
  %next = load i8, i8* %afterFloat
  %more = icmp ne i8 %next, 0
  %empty = icmp eq i8* %afterFloat, %word
  %wrong = or i1 %more, %empty
  call void @fail.input(i1 %wrong)
  %whole = icmp eq i8* %afterInt, %afterFloat
  %int = call %V @int(i64 %i)
  %float = call %V @float(double %x)
  %v = select i1 %whole, %V %int, %V %float
  ret %V %v
}

@format.int = private constant [5 x i8] c"%lld\00"
@format.float = private constant [6 x i8] c"%.17g\00"
@format.nil = private constant [4 x i8] c"Nil\00"

define internal void @show(%V %v) {
entry:
  %tag = extractvalue %V %v, 0
  %word = extractvalue %V %v, 1
  %length = call i64 @length(%V %v)
  switch i64 %tag, label %fields [ i64 0, label %int  i64 1, label %float  i64 2, label %nil ]
int:
  call i32 (i8*, ...) @printf(i8* bitcast ([5 x i8]* @format.int to i8*), i64 %word)
  ret void
float:
  %x = bitcast i64 %word to double
  call i32 (i8*, ...) @printf(i8* bitcast ([6 x i8]* @format.float to i8*), double %x)
  ret void
nil:
  call i32 (i8*, ...) @printf(i8* bitcast ([4 x i8]* @format.nil to i8*))
  ret void
fields:
  %i = phi i64 [ 0, %entry ], [ %next, %field ]
  %more = icmp ult i64 %i, %length
  br i1 %more, label %separate, label %done
separate:
  %first = icmp eq i64 %i, 0
  br i1 %first, label %field, label %comma
comma:
  call i32 @putchar(i32 44)
  br label %field
field:
  %value = call %V @field(%V %v, i64 %i)
  call void @show(%V %value)
  %next = add i64 %i, 1
  br label %fields
done:
  ret void
}

define internal void @print(%V %v) {
  call void @show(%V %v)
  call i32 @putchar(i32 10)
  ret void
}
