local function area(shape)
  if shape.kind == "circle"
    return math.pi * shape.radius ^ 2
  end
  return (shape.width * shape.height
end

print(area { kind = "circle", radius = 2 }))
