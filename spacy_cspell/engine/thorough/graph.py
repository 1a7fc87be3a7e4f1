"""BERT's masked-word model as an ONNX graph with 8-bit weights, built from its safetensors file.

The graph reads one run of `tokens`. For the places in `masks` it returns the `states` that the
masked-word head reads, and the `log_probabilities` (natural) of the whole vocabulary.
"""

from collections.abc import Callable, Mapping
from itertools import count
from typing import Any

import numpy as np
from onnx import ModelProto, TensorProto, helper, numpy_helper

from ...text.codes import Array

LONGEST_RUN = 128
_HEAD_WIDTH = 64
# Without VNNI, two products of 8-bit numbers can overflow the 16 bits that AVX2 adds them in.
_LARGEST_WEIGHT = 63
_MICROSOFT = "com.microsoft"


def build_graph(weight: Callable[[str], Array], layers: int, facts: Mapping[str, str]) -> bytes:
    """Return the graph of the weights that `weight` reads by name, with `facts` as metadata."""
    graph = _Graph(weight)
    states = graph.embed("tokens")
    for layer in range(layers):
        # Of the top layer, only the masked places are ever read.
        states = graph.layer(states, f"bert.encoder.layer.{layer}", layer == layers - 1)
    head = "cls.predictions"
    states = graph.gelu(graph.dense(states, f"{head}.transform.dense"))
    states = graph.normalize(states, f"{head}.transform.LayerNorm")
    words = weight("bert.embeddings.word_embeddings.weight")
    scores = graph.product(states, words, weight(f"{head}.bias"))
    model = graph.finished(states=states, log_probabilities=graph.add("LogSoftmax", scores))
    helper.set_model_props(model, dict(facts))
    return bytes(model.SerializeToString())


class _Graph:
    """Each method adds nodes, and returns the name of their result."""

    def __init__(self, weight: Callable[[str], Array]) -> None:
        self._weight = weight
        self._names = (f"v{number}" for number in count())
        opsets = [helper.make_opsetid("", 17), helper.make_opsetid(_MICROSOFT, 1)]
        inputs = [
            helper.make_tensor_value_info(name, TensorProto.INT64, [f"{name}_count"])
            for name in ("tokens", "masks")
        ]
        graph = helper.make_graph([], "bert", inputs, [])
        self._model = helper.make_model(graph, opset_imports=opsets, ir_version=8)

    def add(self, operator: str, *inputs: str | Array, **attributes: Any) -> str:
        names = [value if isinstance(value, str) else self._constant(value) for value in inputs]
        result = next(self._names)
        self._model.graph.node.append(helper.make_node(operator, names, [result], **attributes))
        return result

    def finished(self, **outputs: str) -> ModelProto:
        for name, value in outputs.items():
            self._model.graph.node.append(helper.make_node("Identity", [value], [name]))
            output = helper.make_tensor_value_info(name, TensorProto.FLOAT, ["masks_count", None])
            self._model.graph.output.append(output)
        return self._model

    def embed(self, tokens: str) -> str:
        table, scales = _quantized(self._weight("bert.embeddings.word_embeddings.weight"), 127)
        words = self.add("Cast", self.add("Gather", table, tokens), to=TensorProto.FLOAT)
        words = self.add("Mul", words, self.add("Gather", scales[:, None], tokens))
        # A run has no [CLS], which would cost a token and change little, so it starts at 1.
        places = self._weight("bert.embeddings.position_embeddings.weight")[1 : LONGEST_RUN + 1]
        places = places + self._weight("bert.embeddings.token_type_embeddings.weight")[0]
        own = self.add("Slice", places, np.array([0]), self.add("Shape", tokens))
        return self.normalize(self.add("Add", words, own), "bert.embeddings.LayerNorm")

    def layer(self, states: str, name: str, only_masks: bool) -> str:
        asking = self.add("Gather", states, "masks") if only_masks else states
        heard = self.dense(self._attend(asking, states, name), f"{name}.attention.output.dense")
        states = self.add("Add", asking, heard)
        states = self.normalize(states, f"{name}.attention.output.LayerNorm")
        inner = self.gelu(self.dense(states, f"{name}.intermediate.dense"))
        states = self.add("Add", states, self.dense(inner, f"{name}.output.dense"))
        return self.normalize(states, f"{name}.output.LayerNorm")

    def dense(self, states: str, name: str) -> str:
        return self.product(states, self._weight(f"{name}.weight"), self._weight(f"{name}.bias"))

    def product(self, states: str, weights: Array, bias: Array) -> str:
        # Each row's scale is split off, or one token's outliers would flatten all the others.
        largest = self.add("ReduceMax", self.add("Abs", states), axes=[-1])
        rows = self.add("Div", states, largest)
        table, scales = _quantized(weights, _LARGEST_WEIGHT)
        result = self.add("DynamicQuantizeMatMul", rows, table.T, scales, domain=_MICROSOFT)
        return self.add("Add", self.add("Mul", result, largest), bias)

    def gelu(self, states: str) -> str:
        return self.add("Gelu", states, domain=_MICROSOFT)

    def normalize(self, states: str, name: str) -> str:
        gamma, beta = self._weight(f"{name}.gamma"), self._weight(f"{name}.beta")
        return self.add("LayerNormalization", states, gamma, beta, epsilon=1e-12)

    def _attend(self, asking: str, states: str, name: str) -> str:
        def heads(source: str, part: str, order: list[int]) -> str:
            values = self.dense(source, f"{name}.attention.self.{part}")
            split = self.add("Reshape", values, np.array([0, -1, _HEAD_WIDTH]))
            return self.add("Transpose", split, perm=order)

        queries, keys = heads(asking, "query", [1, 0, 2]), heads(states, "key", [1, 2, 0])
        scale = np.array(_HEAD_WIDTH**-0.5, np.float32)
        shares = self.add("Softmax", self.add("Mul", self.add("MatMul", queries, keys), scale))
        mixed = self.add("MatMul", shares, heads(states, "value", [1, 0, 2]))
        return self.add("Reshape", self.add("Transpose", mixed, perm=[1, 0, 2]), np.array([0, -1]))

    def _constant(self, values: Array) -> str:
        name = next(self._names)
        self._model.graph.initializer.append(numpy_helper.from_array(values, name))
        return name


def _quantized(weights: Array, largest: int) -> tuple[Array, Array]:
    """Return whole numbers, and a scale for each row."""
    scales = (np.maximum(np.abs(weights).max(axis=1), 1e-8) / largest).astype(np.float32)
    return np.rint(weights / scales[:, None]).astype(np.int8), scales
