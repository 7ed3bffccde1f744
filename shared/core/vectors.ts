/** The cosine of two unit vectors. */
export function similarityOf(a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += (a[index] ?? 0) * (b[index] ?? 0);
  return sum;
}

export function toUnitVector(vector: Float32Array): Float32Array {
  const length = Math.sqrt(similarityOf(vector, vector)) || 1;
  return vector.map((value) => value / length);
}
