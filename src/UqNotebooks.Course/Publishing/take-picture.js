async function takePicture(json, width, height) {
  const { data, layout } = JSON.parse(json);
  const image = new Image();
  image.src = await Plotly.toImage({ data, layout }, { format: "png", width, height });
  await image.decode();
  const canvas = new OffscreenCanvas(width, height).getContext("2d");
  canvas.fillStyle = "white";
  canvas.fillRect(0, 0, width, height);
  canvas.drawImage(image, 0, 0);
  const pixels = new Blob([canvas.getImageData(0, 0, width, height).data]),
    reader = new FileReader();
  await new Promise((resolve) => {
    reader.onload = resolve;
    reader.readAsDataURL(pixels);
  });
  return reader.result.split(",")[1];
}
