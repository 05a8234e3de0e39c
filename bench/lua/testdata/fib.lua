-- The nth Fibonacci number, by plain recursion.
local function fib(n)
  if n < 2 then
    return n
  end
  return fib(n - 1) + fib(n - 2)
end

local n = ...
return fib(n)
