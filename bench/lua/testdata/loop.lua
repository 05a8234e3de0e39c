-- The sum of 0 to n-1, which starts again whenever it exceeds a billion.
local n = ...
local sum = 0
for i = 0, n - 1 do
  sum = sum + i
  if sum > 1000000000 then
    sum = 0
  end
end
return sum
