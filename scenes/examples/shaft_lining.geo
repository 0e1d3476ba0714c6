// A quarter of a shaft's lining, in mm. Mesh it with: gmsh -2 shaft_lining.geo
Point(1) = {0, 0, 0};
radii[] = {1000, 1200, 1500};
For i In {0:2}
  Point(10 + i) = {radii[i], 0, 0};
  Point(20 + i) = {0, radii[i], 0};
  Circle(1 + i) = {10 + i, 1, 20 + i};
EndFor
For i In {0:1}
  Line(11 + i) = {10 + i, 11 + i};
  Line(21 + i) = {20 + i, 21 + i};
  Curve Loop(1 + i) = {11 + i, 2 + i, -(21 + i), -(1 + i)};
  Plane Surface(1 + i) = {1 + i};
EndFor
Transfinite Curve{1:3} = 13;
Transfinite Curve{11, 12, 21, 22} = 3;
Transfinite Surface{1, 2};
Recombine Surface{1, 2};
Physical Surface("brickwork") = {1};
Physical Surface("backing") = {2};
Physical Curve("inside") = {1};
Physical Curve("outside") = {3};
Physical Curve("east") = {11, 12};
Physical Curve("north") = {21, 22};
