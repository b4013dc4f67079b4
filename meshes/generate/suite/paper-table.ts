// Table 1 of Ricks and Egbert, "A Whole Surface Approach to Crowd Simulation on Arbitrary Topologies".

/** Triangles; frames per second with social forces, and with RVO; seconds for the first plan. */
const ROWS = {
  'One Triangle': [1, 514.25, 330.83, 0.07],
  'Simple Cube': [12, 155.01, 60.56, 0.29],
  'Building Exterior': [68, 172.32, 66.67, 0.29],
  'Soccer Ball': [80, 185.46, 95.07, 0.52],
  Bucky: [108, 192.89, 87.86, 0.08],
  'Building 1': [174, 129.33, 55.73, 0.377],
  'Building w/ Exit': [226, 149.35, 55.72, 0.55],
  'Building 2': [232, 310.29, 206.05, 0.35],
  'Cube Holes': [864, 202.34, 92.31, 0.18],
  'Inverse Cube': [1200, 189.61, 96.39, 0.55],
  'Floor and Ceiling': [1600, 160.3, 73.97, 0.46],
  Globe: [1700, 178.04, 50.86, 0.34],
  'Golevka Asteroid': [2000, 232.21, 153.84, 0.35],
  'Kleopatra Asteroid': [2000, 430.89, 274.08, 0.32],
  'Ants on Food': [2300, 198.48, 88.36, 0.33],
  'Mobius w/ Holes': [3200, 170.19, 78.87, 0.6],
  Torus: [3200, 158.6, 61.41, 0.43],
  'Mobius Strip': [3200, 170.07, 77.94, 0.8],
  'Reverse Torus': [3200, 193.9, 90.87, 0.43],
  'Room 2': [3600, 160.23, 55.29, 0.41],
  'Room 1': [3600, 180.1, 57.51, 0.42],
  Asteroid: [6400, 211.19, 100.63, 0.52],
  Tree: [14_000, 175.22, 79.3, 2.62],
  'Medium Cube': [19_000, 143.72, 80.82, 3.62],
  'Twisted Wire': [40_000, 55.51, 49.49, 31.13],
  Tetrahedron: [59_000, 170.19, 147.05, 6.31],
  'Stanford Bunny': [70_000, 65.94, 51.79, 15.8],
  'Abstract Art': [102_000, 128.81, 120.38, 9.13],
  'Huge Cube': [108_000, 115.87, 105.68, 3.15],
  'Olympic Rings': [109_000, 47.93, 41.4, 10.86],
};

export type PaperName = keyof typeof ROWS;

/** For 1,000 agents. */
export interface PaperRow {
  name: PaperName;
  triangles: number;
  /** By avoidance model. */
  framesPerSecond: Readonly<Partial<Record<string, number>>>;
  firstPlanSeconds: number;
}

export function paperRow(name: PaperName): PaperRow {
  const [triangles, socialForces, rvo, firstPlanSeconds] = ROWS[name];
  return { name, triangles, framesPerSecond: { 'social-forces': socialForces, rvo }, firstPlanSeconds };
}
